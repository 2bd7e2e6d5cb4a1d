# Twenty random blocks: about the most that general optimal planners prove.
initial:
  - [b12, b6, b18, b20, b10, b1, b17, b2]
  - [b16]
  - [b7, b11, b14, b15, b13, b8]
  - [b4, b9, b3, b19, b5]
goal:
  - [b6, b8, b3, b13, b10, b2, b5, b12]
  - [b14, b20, b7, b15]
  - [b9, b18, b16, b17, b1, b11]
  - [b4, b19]
