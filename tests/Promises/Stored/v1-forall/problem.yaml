initial: [[A, B], [C, D]]
goal: [[A, D], [C, B]]
