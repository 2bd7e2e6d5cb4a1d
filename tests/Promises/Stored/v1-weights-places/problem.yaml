places: [left, middle, right]
initial: [[A, B], [C], []]
goal: [[], [C, A, B], []]
weights: {B: 3}
