# Nothing has to be built: one block must end with nothing on it.
name: Dig out the key
initial:
  - [floor mat, key, book, lamp]
  - [chair]
goal: []
clear: [key]
