"""Tests the engine against unified-planning itself: install it, or put a copy of its source on PYTHONPATH."""

import importlib.util
import unittest
from fractions import Fraction

HAS_UP = importlib.util.find_spec("unified_planning") is not None
if HAS_UP:
    from unified_planning import shortcuts as up
    from unified_planning.engines import SequentialPlanValidator
    from unified_planning.plans import SequentialPlan
    from unified_planning.test.examples import get_example_problems

    from blocksplanner.up import Engine


def roads(lengths, goal="End"):
    """Its names are none that PDDL could have."""
    place = up.UserType("a place")
    at, length = up.Fluent("is at", p=place), up.Fluent("length", up.RealType(), a=place, b=place)
    road = up.Fluent("and", a=place, b=place)
    go = up.InstantaneousAction("Go!", a=place, b=place)
    go.add_precondition(up.And(at(go.a), road(go.a, go.b)))
    go.add_effect(at(go.a), False)
    go.add_effect(at(go.b), True)
    problem = up.Problem("roads")
    for fluent, default in ((at, False), (road, False), (length, 0)):
        problem.add_fluent(fluent, default_initial_value=default)
    problem.add_action(go)
    places = {name: problem.add_object(name, place) for name in ("1st", "end", "End", "far")}
    problem.set_initial_value(at(places["1st"]), True)
    for (source, target), value in lengths.items():
        problem.set_initial_value(road(places[source], places[target]), True)
        problem.set_initial_value(length(places[source], places[target]), value)
    problem.add_goal(at(places[goal]))
    problem.add_quality_metric(up.MinimizeActionCosts({go: length(go.a, go.b)}))
    return problem


@unittest.skipUnless(HAS_UP, "needs unified-planning")
class UnifiedPlanning(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        up.get_environment().factory.add_engine("blocksplanner", "blocksplanner.up", "Engine")

    def test_the_factory_picks_it_for_an_optimal_plan(self):
        problem = roads({("1st", "End"): 3, ("1st", "end"): 0.5, ("end", "End"): 2})
        with up.OneshotPlanner(problem_kind=problem.kind, optimality_guarantee="SOLVED_OPTIMALLY") as planner:
            result = planner.solve(problem)
        self.assertEqual((result.status.name, len(result.plan.actions)), ("SOLVED_OPTIMALLY", 2))
        with up.PlanValidator(name="blocksplanner") as validator:
            self.assertEqual(list(validator.validate(problem, result.plan).metric_evaluations.values()), [2.5])

    def test_no_plan_and_no_time_have_their_own_statuses(self):
        self.assertEqual(Engine().solve(roads({("1st", "End"): 1}, goal="far")).status.name, "UNSOLVABLE_PROVEN")
        self.assertEqual(Engine().solve(roads({("1st", "End"): 1}), timeout=0).status.name, "TIMEOUT")

    def test_it_claims_no_proof_that_it_does_not_have(self):
        problem = roads({("1st", "End"): 3, ("1st", "end"): 1, ("end", "End"): 1})
        self.assertEqual(Engine("forall").solve(problem, timeout=float("inf")).status.name, "SOLVED_SATISFICING")
        self.assertEqual(Engine().solve(roads({("1st", "End"): Fraction(1, 3)})).status.name, "SOLVED_SATISFICING")
        self.assertEqual(Engine().solve(problem, timeout=1e-7).status.name, "TIMEOUT")
        self.assertRaises(ValueError, Engine, "nope")

    def test_constant_goals_and_a_fluent_called_equal_mean_what_they_say(self):
        for holds, status in ((up.Not, "SOLVED_OPTIMALLY"), (up.And, "UNSOLVABLE_PROVEN")):
            constant, named = roads({("1st", "End"): 1}), roads({("1st", "End"): 1})
            constant.add_goal(holds(up.Equals(constant.object("end"), constant.object("far"))))
            place = named.object("far")
            equal = named.add_fluent("equal", default_initial_value=False, a=place.type, b=place.type)
            named.add_goal(holds(equal(place, place)))
            self.assertEqual([Engine().solve(each).status.name for each in (constant, named)], [status] * 2)

    def test_it_agrees_with_the_examples_and_the_validator_of_unified_planning(self):
        examples = {name: each for name, each in get_example_problems().items() if Engine.supports(each.problem.kind)}
        self.assertGreater(len(examples), 10)
        for name, example in examples.items():
            with self.subTest(name):
                problem, theirs = example.problem, SequentialPlanValidator()
                result = Engine().solve(problem)
                self.assertEqual(result.status.name, "SOLVED_OPTIMALLY" if example.solvable else "UNSOLVABLE_PROVEN")
                if result.plan is None:
                    continue
                steps, checked = result.plan.actions, theirs.validate(problem, result.plan)
                self.assertTrue(checked)
                if example.optimum is not None:
                    self.assertEqual(list(checked.metric_evaluations.values()), [example.optimum])
                for plan in [*example.valid_plans, *map(SequentialPlan, (steps, steps[1:], steps[:-1], steps[::-1]))]:
                    ours, expected = Engine().validate(problem, plan), theirs.validate(problem, plan)
                    for field in ("status", "reason", "inapplicable_action", "metric_evaluations"):
                        self.assertEqual(getattr(ours, field), getattr(expected, field))
