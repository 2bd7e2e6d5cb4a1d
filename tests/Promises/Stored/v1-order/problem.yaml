# Only three places, so a block that is in the way may have to wait on another. See docs/encodings.md#order.
places: [left, middle, right]
initial:
  - [A, B, C]
  - []
  - []
goal:
  - [C, B, A]
  - []
  - []
