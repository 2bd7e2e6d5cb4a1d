initial: [[A, B], [C]]
goal: [[C, B]]
arms: 1
max-stacks: 2
