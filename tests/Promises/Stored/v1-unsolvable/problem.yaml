# No arrangement has A on B, B on C and C on A. The planner says so at once, without trying any length.
name: Impossible goal
initial:
  - [A, B, C]
goal:
  A: B
  B: C
  C: A
