name: blocks-5-places-3-height-3-seed-0003
places: 3
max-height: 3
initial:
  - [b4]
  - [b5, b2, b3]
  - [b1]
goal:
  - [b1, b4]
  - [b3]
  - [b2, b5]
