# Two towers swap their tops. Each top waits for the other, so one of them must move twice.
name: Deadlock between two towers
initial:
  - [A, B]
  - [C, D]
goal:
  - [A, D]
  - [C, B]
