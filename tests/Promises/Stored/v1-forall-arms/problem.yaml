initial: [[A], [B], [C]]
goal: [[A, B, C]]
arms: 2
