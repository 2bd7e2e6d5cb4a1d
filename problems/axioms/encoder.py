"""Prints DIMACS for a plan of at most K moves: python3 encoder.py PROBLEM.json K."""

import json
import sys
from itertools import combinations, product

numbers: dict[str, int] = {}


def variable(*words: object) -> int:
    return numbers.setdefault("_".join(map(str, words)), len(numbers) + 1)


def encode(initial: dict[str, str], goal: dict[str, str], steps: int) -> list[list[int]]:
    pairs = [(x, y) for x, y in product(initial, [*initial, "table"]) if x != y]
    clauses = [[variable("on", x, y, 0) * (1 if initial[x] == y else -1)] for x, y in pairs]
    clauses += [[variable("on", x, y, steps)] for x, y in goal.items()]
    for t in range(steps):
        move = {(x, z): variable("move", x, z, t) for x, z in pairs}
        clauses += [[-one, -other] for one, other in combinations(move.values(), 2)]
        for (x, z), (w, s) in product(pairs, pairs):
            if s in (x, z) and s != "table":  # preconditions
                clauses.append([-move[x, z], -variable("on", w, s, t)])
            if w == x:  # effects
                clauses.append([-move[x, z], variable("on", x, s, t + 1) * (1 if s == z else -1)])
        for x, s in pairs:  # frame axioms
            moved = [move[w, z] for w, z in pairs if w == x]
            now, later = variable("on", x, s, t), variable("on", x, s, t + 1)
            clauses += [[-now, later, *moved], [now, -later, *moved]]
    return clauses


if __name__ == "__main__":
    with open(sys.argv[1], encoding="utf-8") as file:
        problem = json.load(file)
    formula = encode(problem["initial"], problem["goal"], int(sys.argv[2]))
    for name, number in numbers.items():
        print("c", number, name)
    print("p cnf", len(numbers), len(formula))
    for clause in formula:
        print(*clause, 0)
