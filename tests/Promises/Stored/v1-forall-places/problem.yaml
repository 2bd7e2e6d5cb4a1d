places: [left, middle, right]
initial: [[A, B], [C], []]
goal: [[A, C], [], [B]]
max-height: 2
