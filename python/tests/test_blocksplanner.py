"""Tests the installed package: python -m unittest discover -s python/tests."""

import importlib.util
import json
import multiprocessing
import re
import subprocess
import sys
import tempfile
import unittest
import warnings
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import blocksplanner
from blocksplanner import InputError, Move

REPOSITORY = Path(__file__).resolve().parents[2]
SUSSMAN = "{initial: [[A, C], [B]], goal: [[C, B, A]]}"
PLAN = "move C to table\nmove B to C\nmove A to B\n"
HAS_GYMNASIUM = importlib.util.find_spec("gymnasium") is not None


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

    def test_solve_lists_and_counts_plans(self):
        found = blocksplanner.solve(REPOSITORY / "problems/deadlock.yaml", plans=1, count_plans=True)
        self.assertEqual((len(found.plans), found.plan_count, found.plan_count_complete), (1, 2, True))

    def test_solve_explains_why_there_is_no_plan(self):
        ferry = REPOSITORY / "problems/pddl/ferry"
        leaky = (ferry / "domain.pddl").read_text().replace("(moored ?to) ", "")
        reasons = blocksplanner.solve(ferry / "problem.pddl", leaky, explain=True).explanation
        self.assertEqual([(["(moored east)"], "domain:14")], [(each.facts, each.place) for each in reasons[1:2]])
        self.assertIsNone(blocksplanner.solve(SUSSMAN).explanation)

    def test_objectives(self):
        swap = "{initial: [[A, B], [C, D]], goal: [[A, D], [C, B]]}"
        steps = blocksplanner.solve(swap, objective="steps")
        self.assertEqual(([2, 2], 2), ([len(step) for step in steps.schedule], steps.step_bound))
        first = blocksplanner.solve(swap, objective="any")
        self.assertEqual(("any", "feasible", None), (first.objective, first.status, first.schedule))

    def test_validate_is_strict_and_score_is_not(self):
        self.assertTrue(blocksplanner.validate(SUSSMAN, PLAN).valid)
        self.assertEqual(blocksplanner.validate(SUSSMAN, "My plan:\n" + PLAN).step, 1)
        self.assertTrue(blocksplanner.score(REPOSITORY / "problems/sussman.yaml", "My plan:\n" + PLAN).valid)
        self.assertEqual(blocksplanner.score(SUSSMAN, "move red to B", names={"red": "A"}).failure, "illegal-step")

    def test_validate_judges_parallel_steps_and_traces_them(self):
        ferry = REPOSITORY / "problems/pddl/ferry/problem.pddl"
        schedule = blocksplanner.solve(ferry, encoding="exists").schedule
        plan = "\n".join(f"{time}: {action}" for time, step in enumerate(schedule) for action in step)
        verdict = blocksplanner.validate(ferry, plan, steps="exists", trace=True)
        self.assertEqual((True, 2), (verdict.valid, verdict.step_count))
        self.assertEqual((1, ["(moored east)"]), (verdict.trace[2].step, verdict.trace[2].adds))
        verdict = blocksplanner.validate(ferry, plan, steps="forall")
        self.assertEqual((1, False, None), (verdict.step, verdict.unreadable, verdict.trace))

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

    def test_a_split_shares_no_problem(self):
        test = blocksplanner.generate((4, 5), count=10, length="2-4", names="words")
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "test.jsonl")
            path.write_text("".join(json.dumps(vars(task)) + "\n" for task in test))
            for exclude in (test, path, str(path), [path], map(vars, test), [task.problem for task in test]):
                train = blocksplanner.generate(range(4, 6), count=10, length=(2, 4), exclude=exclude)
                self.assertNotEqual(test[0].id, train[0].id)
        with self.assertWarnsRegex(UserWarning, "the goal already holds"):
            blocksplanner.generate(2, count=20)

    def test_reward_as_a_trainer_calls_it(self):
        task = blocksplanner.generate(6, weights=9, solutions=True)[0]
        self.assertEqual(blocksplanner.prompt(task.problem), task.prompt)
        chats = [
            [{"role": "assistant", "content": content}, {"role": "tool", "content": "ok"}]
            for content in (task.solution, [{"type": "text", "text": task.solution}], None)
        ]
        completions = [task.solution, *chats, None, "", [], "\ud800", "x" * 5_000_000]
        rewards = blocksplanner.reward(
            prompts=[task.prompt] * 9, completions=completions, completion_ids=[[]] * 9, trainer_state=None,
            **{column: [value] * 9 for column, value in vars(task).items() if column != "prompt"},
        )
        self.assertEqual(rewards, [1, 1, 1, 0, 0, 0, 0, 0, 0])
        with self.assertRaisesRegex(blocksplanner.InputError, "a list of messages"):
            blocksplanner.reward([[101, 102]], [task.problem])

    def test_arms_and_weights(self):
        task = blocksplanner.generate(6, arms=2, weights=9)[0]
        best = blocksplanner.solve(task.problem)
        self.assertEqual((best.unit, best.moves, best.cost), ("actions", None, task.cheapest))
        score = blocksplanner.score(task.problem, "\n".join(best.actions))
        self.assertEqual((score.valid, score.cost, score.cheapest), (True, task.cheapest, task.cheapest))

    def test_strict_and_inspect(self):
        self.assertEqual(blocksplanner.score(SUSSMAN, PLAN, strict=True).failure, "format")
        self.assertIsNone(blocksplanner.score(SUSSMAN, PLAN).state)
        score = blocksplanner.score(SUSSMAN, "move C to B", inspect=True)
        self.assertEqual((score.state, score.goals_met, score.goals), ([["A"], ["B", "C"]], 0, 3))
        self.assertEqual((score.remaining, score.best_steps), (3, ["move C to the table"]))

    def test_no_plan_is_correct_for_the_unsolvable_tasks(self):
        tasks = blocksplanner.generate(4, count=8, unsolvable=0.25)
        scores = blocksplanner.score_many(((task.problem, "<answer>no plan</answer>") for task in tasks), strict=True)
        self.assertEqual([score.correct for score in scores], [not task.solvable for task in tasks])
        self.assertEqual(sum(score.correct for score in scores), 2)


class OwnEncodings(unittest.TestCase):
    NO_FRAME = REPOSITORY / "problems/axioms/no-frame.axioms"
    ENCODER = REPOSITORY / "problems/axioms/encoder.py"

    def write(self, name, text):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        path = Path(folder.name, name)
        path.write_text(text, "utf-8")
        return path

    def command(self, script):
        return f'"{sys.executable}" "{script}" {{problem}} {{k}}'

    def test_solve_takes_a_shipped_name_a_path_or_a_command(self):
        path = REPOSITORY / "encodings/split.axioms"
        choices = [{"encoding": each} for each in ("split", path, str(path))]
        for choice in [*choices, {"encoder_command": self.command(self.ENCODER)}]:
            with self.subTest(choice):
                solution = blocksplanner.solve(SUSSMAN, **choice)
                self.assertEqual((solution.status, solution.length), ("optimal", 3))
                self.assertEqual([solution.encoding], [str(value) for value in choice.values()])

    def test_solve_raises_for_a_model_that_is_no_plan(self):
        with self.assertRaisesRegex(InputError, "is wrong: .*check-encoding"):
            blocksplanner.solve(SUSSMAN, encoding=self.NO_FRAME)

    def test_a_right_encoding_has_no_case(self):
        check = blocksplanner.check_encoding("two-argument")
        self.assertEqual((check.verdict, check.problem, check.steps, check.axioms), ("right", None, None, []))
        self.assertIn("no proof", check.tried)

    def test_a_wrong_encoding_has_a_problem_that_can_be_solved(self):
        check = blocksplanner.check_encoding(self.NO_FRAME)
        self.assertEqual((check.verdict, check.steps), ("wrong", 1))
        self.assertEqual(blocksplanner.solve(check.problem).status, "optimal")

    def test_a_lost_plan_names_the_axioms_and_clauses_that_forbid_it(self):
        check = blocksplanner.check_encoding("control")
        self.assertEqual((check.verdict, check.axioms), ("pruned", ["in position", "leave what is in position"]))
        self.assertTrue(check.clauses)

    def test_a_program_without_frame_axioms_is_wrong(self):
        text = self.ENCODER.read_text("utf-8").replace("for x, s in pairs:", "for x, s in []:")
        check = blocksplanner.check_encoding(encoder_command=self.command(self.write("encoder.py", text)))
        self.assertEqual(check.verdict, "wrong")

    def test_a_check_that_reaches_its_time_limit_is_unknown(self):
        sleeper = self.write("sleeper.py", "import time; time.sleep(60)")
        check = blocksplanner.check_encoding(encoder_command=self.command(sleeper), time_limit=0.5)
        self.assertEqual((check.verdict, check.tried), ("unknown", None))

    def test_what_cannot_be_checked_raises(self):
        slip = self.write("slip.axioms", "step effects:\n  on(x, table)\n")
        for arguments, message in (
            ({}, "needs an encoding"),
            ({"encoding": "split", "encoder_command": "encoder"}, "not both"),
            ({"encoding": slip}, "slip.axioms:2:6: no quantifier binds"),
            ({"encoding": slip.parent}, "several encodings"),
            ({"encoding": "-missing.axioms"}, "no such file"),
        ):
            with self.subTest(arguments), self.assertRaisesRegex(InputError, message):
                blocksplanner.check_encoding(**arguments)


class Concurrency(unittest.TestCase):
    def test_score_many_keeps_the_order_and_names_a_bad_pair(self):
        pairs = [(SUSSMAN, "move B to C\nmove B to table\n" * count + PLAN) for count in range(50)]
        self.assertEqual(blocksplanner.score_many(pairs), [blocksplanner.score(*pair) for pair in pairs])
        self.assertEqual(blocksplanner.score_many([]), [])
        with self.assertRaisesRegex(InputError, "^answer 1: problem:1:1: the key goal is missing"):
            blocksplanner.score_many([pairs[0], ("initial: [[A]]", PLAN)])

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
            with self.subTest(code):
                if "Env(" in code and not HAS_GYMNASIUM:
                    self.skipTest("needs gymnasium")
                self.assertEqual(subprocess.check_output([sys.executable, "-c", code], text=True), output)

    @unittest.skipIf(HAS_GYMNASIUM, "needs a Python without gymnasium")
    def test_env_says_what_to_install(self):
        with self.assertRaisesRegex(ImportError, r"blocksplanner\[gym\]"):
            blocksplanner.Env(SUSSMAN)


@unittest.skipUnless(HAS_GYMNASIUM, "needs gymnasium")
class Environment(unittest.TestCase):
    def test_gymnasium_accepts_it(self):
        from gymnasium.utils.env_checker import check_env

        shapes = [{"blocks": 6}, {"blocks": 4, "places": 3, "arms": 2}, {"blocks": 5, "unsolvable": 0.5}]
        for arguments in [{"problem": REPOSITORY / "problems/pddl/sussman.pddl"}, *shapes]:
            with self.subTest(arguments), warnings.catch_warnings():
                warnings.simplefilter("error")
                check_env(blocksplanner.Env(**arguments), skip_render_check=True)

    def test_only_one_legal_step_is_taken_and_paid_for(self):
        for reward, expected in (("goal", [0, 0, 0, 0, 1]), ("distance", [-1, 1, 1, 1, 1])):
            env = blocksplanner.Env(SUSSMAN, reward=reward)
            env.reset()
            for action in ("move A to B", "", PLAN, "(unstack c a)", "Let me think."):
                observation, paid, terminated, _, info = env.step(action)
                self.assertEqual((paid, terminated, info["legal"], info["remaining"]), (0, False, False, 3))
                self.assertIn("That step was not taken", observation)
            results = [env.step(action) for action in ["move B to C", "move B to table", *PLAN.splitlines()]]
            self.assertEqual([result[1] for result in results], expected)
            self.assertEqual([result[2] for result in results], [False] * 4 + [True])
            self.assertRaisesRegex(Exception, "call reset", env.step, "move A to table")

    def test_a_seed_gives_a_sequence_of_problems(self):
        first, second = blocksplanner.Env(blocks=8, seed=5), blocksplanner.Env(blocks=8)
        starts = [first.reset()[0] for _ in range(3)]
        self.assertEqual(starts, [second.reset(seed=seed)[0] for seed in (5, None, None)])
        self.assertEqual(len(set(starts)), 3)

    def test_weights_are_stated_and_the_distance_is_a_cost(self):
        env = blocksplanner.Env(blocks=6, weights=9, arms=2, seed=3, reward="distance")
        observation, info = env.reset()
        self.assertIn("b1 weighs", observation)
        self.assertEqual(info["prompt"], blocksplanner.prompt(env.problem))
        earned, done = 0, False
        while not done:
            _, reward, done, _, info = env.step(info["best_steps"][0])
            earned += reward
        self.assertEqual(earned, blocksplanner.score(env.problem, "\n".join(info["steps"])).cost)
        self.assertEqual(earned, blocksplanner.solve(env.problem).cost)

    def test_vector_environments_see_what_a_single_one_does(self):
        import gymnasium

        def play(mode):
            envs = gymnasium.make_vec("blocksplanner.env:BlocksWorld-v0", 3, mode, blocks=(3, 5), unsolvable=0.5)
            self.addCleanup(envs.close)
            observations, infos = envs.reset(seed=1)
            for _ in range(12):
                yield observations, list(infos["remaining"])
                observations, *_, infos = envs.step([(best or ["no plan"])[0] for best in infos["best_steps"]])

        seen = list(play("sync"))
        self.assertEqual(seen, list(play("async")))
        self.assertEqual(seen[0][0][1], blocksplanner.Env(blocks=(3, 5), unsolvable=0.5).reset(seed=2)[0])
        self.assertTrue(any(None in left and any(left) for _, left in seen))

    def test_every_episode_is_kept_apart_from_an_iterator(self):
        test = blocksplanner.generate(3, count=15, distinct=True, length=(1, 4))
        env = blocksplanner.Env(blocks=3, seed=1, exclude=iter(test))
        self.assertFalse({env.reset()[1]["prompt"] for _ in range(20)} & {task.prompt for task in test})

    def test_it_renders_and_takes_options(self):
        import gymnasium

        env = gymnasium.make("blocksplanner.env:BlocksWorld-v0", render_mode="ansi")
        self.assertEqual(env.reset()[0], env.render())
        self.assertEqual(env.reset(options={"problem": SUSSMAN})[1]["prompt"], blocksplanner.prompt(SUSSMAN))
        self.assertEqual(env.reset(options={"blocks": 9})[1]["goals"], 9)
        self.assertEqual(env.reset()[1]["goals"], 6)
        with self.assertWarnsRegex(UserWarning, "block"):
            env.reset(options={"block": 9})

    def test_other_ends(self):
        env = blocksplanner.Env(blocks=4, unsolvable=1, seed=1, max_steps=1)
        self.assertEqual(env.step(env.reset()[1]["legal_steps"][0])[1:4], (0, False, True))
        env.reset()
        self.assertEqual(env.step("no plan")[1:4], (1, True, False))

    def test_bad_arguments(self):
        for arguments in ({}, {"problem": SUSSMAN, "blocks": 3}, {"blocks": 3, "reward": "dense"}):
            self.assertRaises(InputError, blocksplanner.Env, **arguments)
        self.assertRaisesRegex(InputError, "nothing to do", blocksplanner.Env("{initial: [[A]], goal: [[A]]}").reset)
