"""The program's JSON results as Python values. docs/commands.md says what each field means."""

import re
from dataclasses import dataclass, field, fields
from functools import lru_cache
from typing import Any, Literal, Optional, TypeVar, Union, cast

Unit = Literal["moves", "actions"]
Objective = Literal["cost", "steps", "any"]
StepSemantics = Literal["forall", "exists"]
Result = TypeVar("Result")


@dataclass(frozen=True)
class Move:
    block: str
    source: str
    target: str
    from_place: Optional[str] = None
    to_place: Optional[str] = None


@dataclass(frozen=True)
class Reason:
    kind: str
    steps: int
    blocks: list[str]
    text: str
    cost: Optional[float]
    place: Optional[str]
    facts: Optional[list[str]]
    granted_at: Optional[list[int]]
    actions: Optional[list[str]]


@dataclass(frozen=True)
class Solution:
    status: Literal["optimal", "feasible", "unsolvable", "unknown"]
    unit: Unit
    moves: Optional[list[Move]]
    actions: Optional[list[str]]
    length: Optional[int]
    lower_bound: Optional[int]
    cost: Optional[float]
    cost_bound: Optional[float]
    encoding: str
    solver: str
    seconds: float
    reason: Optional[str]
    caveat: Optional[str] = field(default=None, init=False)
    objective: Objective = field(default="cost", init=False)
    schedule: Optional[list[list[str]]] = field(default=None, init=False)
    step_bound: Optional[int] = field(default=None, init=False)
    explanation: Optional[list[Reason]] = field(default=None, init=False)

    # These are None without `plans` or `count_plans`.
    plans: Optional[list[list[str]]] = field(default=None, init=False)
    plan_count: Optional[int] = field(default=None, init=False)
    plan_count_complete: Optional[bool] = field(default=None, init=False)
    plan_count_reason: Optional[str] = field(default=None, init=False)


@dataclass(frozen=True)
class ActionEffects:
    step: int
    line: int
    action: str
    deletes: list[str]
    adds: list[str]


@dataclass(frozen=True)
class Verdict:
    valid: bool
    unit: Unit
    length: int
    shortest: Optional[int]
    lower_bound: Optional[int]
    step: Optional[int]
    line: Optional[int]
    reason: Optional[str]
    unmet_goals: list[str]
    cost: Optional[float]
    cheapest: Optional[float]
    cost_bound: Optional[float]
    caveat: Optional[str] = field(default=None, init=False)

    # These are None in a `Score`, and the last two unless `validate` is asked for them.
    unreadable: Optional[bool] = field(default=None, init=False)
    step_count: Optional[int] = field(default=None, init=False)
    trace: Optional[list[ActionEffects]] = field(default=None, init=False)


@dataclass(frozen=True)
class Score(Verdict):
    steps: list[str]
    failure: Optional[Literal["no-plan", "unknown-name", "illegal-step", "goal-unmet", "format"]]
    ambiguous: bool = field(default=False, init=False)
    solvable: Optional[bool] = field(default=None, init=False)
    correct: bool = field(default=False, init=False)
    reward: float = field(default=0.0, init=False)

    # These are None without `inspect`.
    state: Union[list[list[str]], list[str], None] = field(default=None, init=False)
    held: Optional[list[str]] = field(default=None, init=False)
    description: Optional[str] = field(default=None, init=False)
    goal: Optional[str] = field(default=None, init=False)
    goals_met: Optional[int] = field(default=None, init=False)
    goals: Optional[int] = field(default=None, init=False)
    legal_steps: Optional[list[str]] = field(default=None, init=False)
    remaining: Optional[int] = field(default=None, init=False)
    best_steps: Optional[list[str]] = field(default=None, init=False)
    remaining_cost: Optional[float] = field(default=None, init=False)
    cheapest_steps: Optional[list[str]] = field(default=None, init=False)


@dataclass(frozen=True)
class Task:
    id: str
    problem: str
    shortest: Optional[int]
    prompt: str
    cheapest: Optional[float] = field(default=None, init=False)
    solvable: bool = field(default=True, init=False)
    solution: Optional[str] = field(default=None, init=False)


@dataclass(frozen=True)
class EncodingCheck:
    """Only "wrong" is certain: "right" and "pruned" hold for what was `tried`. docs/axioms.md has the fields."""

    encoding: str
    verdict: Literal["right", "pruned", "wrong", "unknown"]
    reason: str
    problem: Optional[str]
    steps: Optional[int]
    axioms: list[str]
    clauses: list[str]
    tried: Optional[str]


def read(kind: type[Result], data: dict[str, Any]) -> Result:
    """Sets every field, also those that came after a release and so are no arguments of the constructor."""
    result = object.__new__(kind)
    vars(result).update((name, data.get(key)) for name, key in _keys(cast(type, kind)))
    return result


def read_solution(data: dict[str, Any]) -> Solution:
    moves = data["moves"] and [
        Move(move["block"], move["from"], move["to"], move.get("fromPlace"), move.get("toPlace"))
        for move in data["moves"]
    ]
    reasons = data.get("explanation") and [read(Reason, reason) for reason in data["explanation"]]
    return read(Solution, {**data, "moves": moves, "explanation": reasons})


def read_verdict(data: dict[str, Any]) -> Verdict:
    trace = data.get("trace")
    return read(Verdict, {**data, "trace": trace and [read(ActionEffects, effects) for effects in trace]})


@lru_cache(maxsize=None)
def _keys(kind: type) -> list[tuple[str, str]]:
    return [(each.name, re.sub("_(.)", lambda match: match[1].upper(), each.name)) for each in fields(kind)]
