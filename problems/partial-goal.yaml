# The goal names two placements and no tower. The other blocks may end anywhere, and move only if they are in the way.
name: Partial goal
initial:
  - [A, B, C]
  - [D, E]
  - [F]
goal:
  B: E
  F: B
