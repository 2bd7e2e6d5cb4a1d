# A tower keeps its order but changes its base. Each block above the lowest waits for itself, and moves twice.
name: A new base
initial:
  - [old, A, B, C]
  - [new]
goal:
  - [new, A, B, C]
