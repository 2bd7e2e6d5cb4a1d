"""Tests the installed package: python -m unittest discover -s python/tests."""

import multiprocessing
import re
import subprocess
import sys
import unittest
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import blocksplanner
from blocksplanner import InputError, Move

REPOSITORY = Path(__file__).resolve().parents[2]
SUSSMAN = "{initial: [[A, C], [B]], goal: [[C, B, A]]}"
PLAN = "move C to table\nmove B to C\nmove A to B\n"


def score_detours(count):
    return blocksplanner.score(SUSSMAN, "move B to C\nmove B to table\n" * count + PLAN).length


class Calls(unittest.TestCase):
    def test_solve(self):
        solution = blocksplanner.solve(SUSSMAN)
        self.assertEqual((solution.status, solution.length, solution.lower_bound), ("optimal", 3, 3))
        self.assertEqual(solution.moves[0], Move("C", "A", "table"))
        self.assertEqual(blocksplanner.solve(REPOSITORY / "problems/pddl/sussman.pddl").cost, 6)
        self.assertEqual(blocksplanner.solve(REPOSITORY / "problems/impossible.yaml").status, "unsolvable")
        self.assertEqual(blocksplanner.solve(REPOSITORY / "problems/random-300.yaml", time_limit=0).status, "feasible")

    def test_validate_is_strict_and_score_is_not(self):
        self.assertTrue(blocksplanner.validate(SUSSMAN, PLAN).valid)
        self.assertEqual(blocksplanner.validate(SUSSMAN, "My plan:\n" + PLAN).step, 1)
        self.assertTrue(blocksplanner.score(REPOSITORY / "problems/sussman.yaml", "My plan:\n" + PLAN).valid)
        self.assertEqual(blocksplanner.score(SUSSMAN, "move red to B", names={"red": "A"}).failure, "illegal-step")

    def test_bad_input_raises_and_the_next_call_works(self):
        for call in (blocksplanner.solve, lambda problem: blocksplanner.score(problem, PLAN)):
            with self.assertRaisesRegex(InputError, "^problem:1:1: the key goal is missing"):
                call("initial: [[A]]")
        with self.assertRaisesRegex(InputError, "never need more"):
            blocksplanner.generate(3, length=9)
        self.assertEqual(score_detours(5000), 10003)

    def test_an_answer_has_its_caveat(self):
        task = """(define (domain d) (:predicates (ready) (done)) (:action go :precondition (ready) :effect (done)))
            (define (problem p) (:init (raedy)) (:goal (done)))"""
        self.assertIn("'raedy'", blocksplanner.solve(task).caveat)
        self.assertIn("'raedy'", blocksplanner.score(task, "(go)").caveat)

    def test_generate(self):
        self.assertIn("max-stacks: 3", blocksplanner.generate(5, max_stacks=3)[0].problem)
        for task in blocksplanner.generate(5, count=3, length=6, places=3, max_height=[5, 4, 3], distinct=True):
            self.assertEqual((task.shortest, blocksplanner.solve(task.problem).length), (6, 6))

    def test_arms_and_weights(self):
        task = blocksplanner.generate(6, arms=2, weights=9)[0]
        best = blocksplanner.solve(task.problem)
        self.assertEqual((best.unit, best.moves, best.cost), ("actions", None, task.cheapest))
        score = blocksplanner.score(task.problem, "\n".join(best.actions))
        self.assertEqual((score.valid, score.cost, score.cheapest), (True, task.cheapest, task.cheapest))


class Concurrency(unittest.TestCase):
    def test_threads_and_forks_each_get_their_own_answers(self):
        counts = list(range(40)) * 10
        expected = [3 + 2 * count for count in counts]
        with ThreadPoolExecutor(4) as threads:
            running = threads.map(score_detours, counts)
            with multiprocessing.get_context("fork").Pool(3) as forks:
                self.assertEqual(forks.map(score_detours, counts), expected)
            self.assertEqual(list(running), expected)


class Installation(unittest.TestCase):
    def test_the_command_is_installed(self):
        done = subprocess.run([Path(sys.executable).with_name("plan"), "-"], input=SUSSMAN, text=True, stdout=-1)
        self.assertIn("3 moves, proven shortest", done.stdout)

    def test_the_manual_prints_what_it_shows(self):
        page = (REPOSITORY / "docs/scoring.md").read_text("utf-8")
        examples = re.findall("```python\n(.*?)```\n\n```text\n(.*?)```", page, re.DOTALL)
        self.assertTrue(examples)
        for code, output in examples:
            self.assertEqual(subprocess.check_output([sys.executable, "-c", code], text=True), output)
