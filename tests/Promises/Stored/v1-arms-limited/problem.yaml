initial: [[A, B], [C]]
goal: [[B, A]]
max-stacks: 2
arms: 2
weights: {A: 1.5}
