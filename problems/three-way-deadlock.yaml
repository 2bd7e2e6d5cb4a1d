# Three tops move round in a ring. No two wait for each other, yet one of the three must move twice.
name: Deadlock of three
initial:
  - [left, red]
  - [middle, green]
  - [right, blue]
goal:
  - [left, blue]
  - [middle, red]
  - [right, green]
