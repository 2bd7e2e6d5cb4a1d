"""An engine for unified-planning, which plans optimally and validates. A problem reaches the program as PDDL."""

import warnings
from fractions import Fraction
from typing import IO, Any, Optional

from . import InputError, PlannerError, Solution, solve, validate

try:
    from unified_planning import engines
    from unified_planning.engines import mixins, results
    from unified_planning.io import PDDLWriter
    from unified_planning.model import ProblemKind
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
        writer = PDDLWriter(problem)
        domain = writer.get_domain()
        try:
            found = solve(writer.get_problem(), domain, time_limit=timeout, encoding=self._encoding)
        except (InputError, PlannerError) as error:
            status = _Status.UNSUPPORTED_PROBLEM if isinstance(error, InputError) else _Status.INTERNAL_ERROR
            message = results.LogMessage(results.LogLevel.ERROR, str(error))
            return results.PlanGenerationResult(status, None, self.name, log_messages=[message])

        plan = None
        if found.actions is not None:
            plan = SequentialPlan([_instance_of(action, writer) for action in found.actions], problem.environment)
        messages = _messages(found.reason, found.caveat)
        if output_stream is not None:
            print(found.status, *(each.message for each in messages), sep=": ", file=output_stream)
        metrics = {"engine_internal_time": str(found.seconds)}
        return results.PlanGenerationResult(_status_of(found), plan, self.name, metrics, messages)

    def _validate(self, problem: Any, plan: SequentialPlan) -> results.ValidationResult:
        writer = PDDLWriter(problem)
        domain = writer.get_domain()
        verdict = validate(writer.get_problem(), writer.get_plan(plan), domain, time_limit=0)
        messages = _messages(verdict.reason, verdict.caveat)
        if verdict.valid:
            cost = Fraction(str(verdict.length if verdict.cost is None else verdict.cost))
            values = {metric: int(cost) if cost.denominator == 1 else cost for metric in problem.quality_metrics}
            return results.ValidationResult(results.ValidationResultStatus.VALID, self.name, messages, values or None)
        reasons = results.FailedValidationReason
        return results.ValidationResult(
            results.ValidationResultStatus.INVALID, self.name, messages,
            reason=reasons.UNSATISFIED_GOALS if verdict.step is None else reasons.INAPPLICABLE_ACTION,
            inapplicable_action=None if verdict.step is None else plan.actions[verdict.step - 1],
        )


def _instance_of(action: str, writer: PDDLWriter) -> ActionInstance:
    schema, *objects = map(writer.get_item_named, action.strip("()").split())
    return ActionInstance(schema, objects)


def _status_of(found: Solution) -> results.PlanGenerationResultStatus:
    """An answer that rests on a guess claims no proof."""
    if found.status == "optimal" and found.caveat is None:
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
