# B and D wait for each other, so one of them must move twice. D is the lighter.
name: Weights
weights: {B: 5, D: 2}
initial:
  - [A, B]
  - [C, D]
goal:
  - [A, D]
  - [C, B]
