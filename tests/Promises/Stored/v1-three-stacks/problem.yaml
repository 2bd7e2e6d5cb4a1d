# A shelf with three places. An unlimited table needs 6 moves; here blocks must be set aside on one another.
name: Three places
initial:
  - [D, E, B]
  - [C, A]
goal:
  - [A, D, C, B]
  - [E]
max-stacks: 3
