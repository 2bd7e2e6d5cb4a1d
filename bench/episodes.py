"""Times steps of Env, or new answers, from Python: episodes.py PLAN steps|answers BLOCKS SEED.

Prints how many it timed, and their seconds. It uses the package in this repository, with the given program.
"""

import random
import sys
import time
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "python"))

import blocksplanner  # noqa: E402

COUNT = 2000


def time_steps(blocks: int, seed: int) -> float:
    """The agent takes a best step three times in four, and else any legal one."""
    env, choices = blocksplanner.Env(blocks=blocks, seed=seed, reward="distance"), random.Random(seed)
    seconds, is_over = 0.0, True
    for _ in range(COUNT):
        if is_over:
            info = env.reset()[1]
        action = choices.choice(info["best_steps" if choices.random() < 0.75 else "legal_steps"])
        start = time.perf_counter()
        _, _, is_over, _, info = env.step(action)
        seconds += time.perf_counter() - start
    return seconds


def time_answers(blocks: int, seed: int) -> float:
    """Each is for a new problem, and levels every stack and then builds the goal."""
    pairs = []
    for task in blocksplanner.generate(blocks, count=COUNT, seed=seed):
        parts = task.prompt.split("\n\n")[1:3]
        start, goal = ([line[2:].split(", ") for line in part.splitlines()[1:]] for part in parts)
        moves = [f"move {block} to the table" for stack in start for block in reversed(stack[1:])]
        moves += [f"move {upper} to {lower}" for stack in goal for lower, upper in zip(stack, stack[1:])]
        pairs.append((task.problem, "\n".join(["[PLAN]", *moves, "[PLAN END]"])))
    began = time.perf_counter()
    assert all(blocksplanner.score(problem, answer, strict=True).valid for problem, answer in pairs)
    return time.perf_counter() - began


blocksplanner._program.PROGRAM = sys.argv[1]
print(COUNT, {"steps": time_steps, "answers": time_answers}[sys.argv[2]](int(sys.argv[3]), int(sys.argv[4])))
