places: [left, middle, right]
max-height: [3, 2, 1]
initial:
  - [red, green]
  - [blue]
  - []
goal:
  green: left
  red: green
