initial: [[A, B], [C, D], [E, F]]
goal: [[A, D], [C, F], [E, B]]
arms: 2
weights: {B: 2.5, D: 0, F: 4}
