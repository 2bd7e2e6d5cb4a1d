# The Sussman anomaly: a planner that finishes either half of the goal first has to undo it.
name: Sussman anomaly
initial:
  - [A, C]
  - [B]
goal:
  - [C, B, A]
