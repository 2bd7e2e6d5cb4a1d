# Twenty random blocks: about the most that general optimal planners prove.
# From: plan generate --blocks 20 --seed 1
name: blocks-20-seed-0001
initial:
  - [b1, b6, b3, b20]
  - [b12, b2, b16, b9]
  - [b11, b7, b5]
  - [b10, b4, b17, b14, b13, b18, b8, b19, b15]
goal:
  - [b1, b8, b6, b9]
  - [b7, b4, b18]
  - [b11, b5, b13, b17, b14]
  - [b15, b3, b16, b10, b2, b19, b12]
  - [b20]
