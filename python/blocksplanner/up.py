"""An engine for unified-planning, which plans optimally and validates. A problem reaches the program as PDDL."""

import math
import warnings
from fractions import Fraction
from typing import IO, Any, Optional

from . import InputError, PlannerError, Solution, solve, validate

try:
    from unified_planning import engines
    from unified_planning.engines import mixins, results
    from unified_planning.io import PDDLWriter
    from unified_planning.model import Fluent, ProblemKind
    from unified_planning.model.problem_kind_versioning import LATEST_PROBLEM_KIND_VERSION
    from unified_planning.plans import ActionInstance, PlanKind, SequentialPlan
except ModuleNotFoundError as missing:
    if missing.name != "unified_planning":
        raise
    raise ModuleNotFoundError('The engine needs unified-planning: pip install "blocksplanner[up]"') from missing

_Status = results.PlanGenerationResultStatus

_FEATURES = """
    ACTION_BASED FLAT_TYPING HIERARCHICAL_TYPING
    NEGATIVE_CONDITIONS DISJUNCTIVE_CONDITIONS EQUALITIES EXISTENTIAL_CONDITIONS UNIVERSAL_CONDITIONS
    CONDITIONAL_EFFECTS FORALL_EFFECTS
    PLAN_LENGTH ACTIONS_COST STATIC_FLUENTS_IN_ACTIONS_COST INT_NUMBERS_IN_ACTIONS_COST REAL_NUMBERS_IN_ACTIONS_COST
    UNDEFINED_INITIAL_NUMERIC
""".split()


class Engine(engines.Engine, mixins.OneshotPlannerMixin, mixins.PlanValidatorMixin):
    """A one-shot planner and a validator of sequential plans. Its one parameter is the `encoding` of `solve`."""

    def __init__(self, encoding: Optional[str] = None) -> None:
        engines.Engine.__init__(self)
        mixins.OneshotPlannerMixin.__init__(self)
        self._encoding = encoding
        if encoding is not None:
            # An unknown encoding is the caller's slip, and no fault of a later problem.
            solve("{initial: [[A]], goal: [[A]]}", encoding=encoding)

    @property
    def name(self) -> str:
        return "blocksplanner"

    @staticmethod
    def supported_kind() -> ProblemKind:
        return ProblemKind(_FEATURES, version=LATEST_PROBLEM_KIND_VERSION)

    @staticmethod
    def supports(problem_kind: ProblemKind) -> bool:
        return bool(problem_kind <= Engine.supported_kind())

    @staticmethod
    def supports_plan(plan_kind: PlanKind) -> bool:
        return bool(plan_kind == PlanKind.SEQUENTIAL_PLAN)

    @staticmethod
    def satisfies(optimality_guarantee: mixins.OptimalityGuarantee) -> bool:
        return True

    def _solve(
        self, problem: Any, heuristic: Any = None, timeout: Optional[float] = None,
        output_stream: Optional[IO[str]] = None,
    ) -> results.PlanGenerationResult:
        if heuristic is not None:
            warnings.warn(f"{self.name} has no use for a heuristic", stacklevel=3)
        limit = None if timeout is None or timeout == math.inf else max(timeout, 0)
        try:
            task = _Task(problem)
            found = solve(task.problem, task.domain, time_limit=limit, encoding=self._encoding)
        except (InputError, PlannerError) as error:
            status = _Status.UNSUPPORTED_PROBLEM if isinstance(error, InputError) else _Status.INTERNAL_ERROR
            message = results.LogMessage(results.LogLevel.ERROR, str(error))
            return results.PlanGenerationResult(status, None, self.name, log_messages=[message])

        plan = None
        if found.actions is not None:
            plan = SequentialPlan([task.instance_of(action) for action in found.actions], problem.environment)
        messages = _messages(found.reason, found.caveat)
        if output_stream is not None:
            print(found.status, *(each.message for each in messages), sep=": ", file=output_stream)
        metrics = {"engine_internal_time": str(found.seconds)}
        return results.PlanGenerationResult(_status_of(found, task.is_exact), plan, self.name, metrics, messages)

    def _validate(self, problem: Any, plan: SequentialPlan) -> results.ValidationResult:
        task = _Task(problem)
        verdict = validate(task.problem, task.writer.get_plan(plan), task.domain, time_limit=0)
        messages = _messages(verdict.reason, verdict.caveat)
        if verdict.valid:
            cost = Fraction(str(verdict.length if verdict.cost is None else verdict.cost))
            metrics = problem.quality_metrics if task.is_exact else []
            values = {metric: int(cost) if cost.denominator == 1 else cost for metric in metrics}
            return results.ValidationResult(results.ValidationResultStatus.VALID, self.name, messages, values or None)
        reasons = results.FailedValidationReason
        return results.ValidationResult(
            results.ValidationResultStatus.INVALID, self.name, messages,
            reason=reasons.UNSATISFIED_GOALS if verdict.step is None else reasons.INAPPLICABLE_ACTION,
            inapplicable_action=None if verdict.step is None else plan.actions[verdict.step - 1],
        )


class _Task:
    """A problem as PDDL. `is_exact` is false if a cost had to be rounded for that."""

    def __init__(self, problem: Any) -> None:
        self.writer = PDDLWriter(_without_constant_goals(problem))
        # The program would take a static fluent of such a name for equality.
        self.writer.pddl_keywords = self.writer.pddl_keywords | {"eq", "equal", "equals"}
        costs = [metric for metric in problem.quality_metrics if metric.is_minimize_action_costs()]
        if any(metric.get_action_cost(action) is None for metric in costs for action in problem.actions):
            raise InputError("the metric gives an action no cost, and has no default")
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            self.domain, self.problem = self.writer.get_domain(), self.writer.get_problem()
        self.is_exact = not any("cannot exactly represent" in str(each.message) for each in caught)

    def instance_of(self, action: str) -> ActionInstance:
        schema, *objects = map(self.writer.get_item_named, action.strip("()").split())
        return ActionInstance(schema, objects)


def _without_constant_goals(problem: Any) -> Any:
    """The writer of PDDL takes no goal that is plainly true or false. A fluent that nothing sets stands for false."""
    goals = [goal.simplify() for goal in problem.goals]
    if not any(goal.is_bool_constant() for goal in goals):
        return problem
    copy, never = problem.clone(), Fluent("_never", environment=problem.environment)
    copy.add_fluent(never, default_initial_value=False)
    copy.clear_goals()
    for goal in goals:
        copy.add_goal(never if goal.is_false() else goal)
    return copy


def _status_of(found: Solution, is_exact: bool) -> results.PlanGenerationResultStatus:
    """An answer that rests on a guess or on rounded costs claims no proof, and nor does one of the fewest steps."""
    if found.status == "optimal" and found.objective == "cost" and found.caveat is None and is_exact:
        return _Status.SOLVED_OPTIMALLY
    if found.status == "unsolvable" and found.caveat is None:
        return _Status.UNSOLVABLE_PROVEN
    if found.actions is not None:
        return _Status.SOLVED_SATISFICING
    reason = (found.reason or "") if found.status == "unknown" else ""
    if "time limit" in reason:
        return _Status.TIMEOUT
    return _Status.MEMOUT if "memory" in reason else _Status.UNSOLVABLE_INCOMPLETELY


def _messages(reason: Optional[str], caveat: Optional[str]) -> list[results.LogMessage]:
    texts = ((results.LogLevel.INFO, reason), (results.LogLevel.WARNING, caveat))
    return [results.LogMessage(level, text) for level, text in texts if text is not None]
