# One arm would have to park a block on the table. With two, one holds D while the other moves B.
name: Two arms
arms: 2
initial:
  - [A, B]
  - [C, D]
goal:
  - [A, D]
  - [C, B]
