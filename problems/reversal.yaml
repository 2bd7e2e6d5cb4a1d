# A tower upside down. Each block moves once, straight to its place. A stack may be typed as one string.
name: Tower reversal
initial:
  - A B C D E F
goal:
  - F E D C B A
