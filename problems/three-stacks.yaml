# A shelf with three places. An unlimited table needs 7 moves; here blocks must be set aside on one another.
name: Three places
initial:
  - [A, B, C, D, E]
goal:
  - [A, C, E, B, D]
max-stacks: 3
