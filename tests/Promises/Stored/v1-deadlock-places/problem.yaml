places: 3
initial: [[A, B], [C], [D]]
goal: [[A], [C, B], [D]]
