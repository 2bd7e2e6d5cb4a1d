"""Proven shortest plans for the blocks world, and verdicts on language models' answers.

A problem or a domain is its text, in YAML, JSON or PDDL; or a `pathlib.Path`. Times are in seconds.
An encoding is a name, or the path of a file `NAME.axioms`, and never the text of one.
"""

import json
import os
import re
import sys
import tempfile
import warnings
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Literal, Optional, Union

from . import _program
from ._errors import InputError, PlannerError
from ._results import (
    ActionEffects, EncodingCheck, Move, Objective, Reason, Score, Solution, StepSemantics, Task, Verdict, read,
    read_solution, read_verdict,
)

if TYPE_CHECKING:
    from .env import Env as Env  # noqa: F401

__all__ = [
    "ActionEffects", "EncodingCheck", "InputError", "Move", "PlannerError", "Reason", "Score", "Solution", "Task",
    "Verdict", "check_encoding", "generate", "prompt", "reward", "score", "score_many", "solve", "validate",
]

Source = Union[str, "os.PathLike[str]"]
Encoding = Union[str, "os.PathLike[str]"]
Span = Union[int, str, tuple[int, int], range]
Completion = Union[str, Sequence[Mapping[str, object]], Mapping[str, object], None]

_MOST_JOBS = 1024

# The program's limit counts some characters twice.
_LONGEST_COMPLETION = 2_000_000

# Exit 2 comes with rows too, if one of several files has a slip.
_CHECK_ANSWERS = (0, 1, 2, 3)

_scoring = _program.ScoringProcess()


def __getattr__(name: str) -> object:
    """Only `Env` needs Gymnasium, so it is imported when it is asked for."""
    if name != "Env":
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    from . import env

    return env.Env


def solve(
    problem: Source,
    domain: Optional[Source] = None,
    *,
    time_limit: Optional[float] = None,
    encoding: Optional[Encoding] = None,
    encoder_command: Optional[str] = None,
    max_moves: Optional[int] = None,
    objective: Optional[Objective] = None,
    explain: bool = False,
    plans: Union[int, Literal["all"], None] = None,
    count_plans: bool = False,
) -> Solution:
    """Finds a shortest plan, one of the fewest parallel steps, or any.

    `explain` adds the reasons why no plan is shorter, or why there is none. `plans` lists so many distinct best
    plans, and `count_plans` counts them all.

    A limit raises nothing: the result then holds the best plan known. An encoding of your own that gives a false
    answer raises `InputError`.
    """
    with _files(domain=domain, problem=problem) as paths:
        lines = _program.run(
            *paths, format="json", time_limit=time_limit, max_moves=max_moves, objective=objective,
            encoding=None if encoding is None else _name_of(encoding), encoder_command=encoder_command, explain=explain,
            plans=plans, count_plans=count_plans,
        )
    # A text is named by its role, and not by its temporary file.
    temporary = {path for path in paths if not os.path.exists(path)}
    for reason in lines[0].get("explanation", []):
        if reason.get("place", "").rpartition(":")[0] in temporary:
            reason["place"] = os.path.basename(reason["place"])
    return read_solution(lines[0])


def check_encoding(
    encoding: Optional[Encoding] = None, *, encoder_command: Optional[str] = None, time_limit: Optional[float] = None
) -> EncodingCheck:
    """Finds the smallest problem on which an axiom file, or a program that prints DIMACS, is wrong.

    A wrong encoding gets a verdict. One that cannot be read or run raises `InputError`.
    """
    if (encoding is None) == (encoder_command is None):
        raise InputError("check_encoding needs an encoding or an encoder_command, and not both")
    names = [] if encoding is None else [_name_of(encoding)]
    try:
        lines = _program.run(
            "check-encoding", *names, answers=_CHECK_ANSWERS, format="json", encoder_command=encoder_command,
            time_limit=time_limit,
        )
    except json.JSONDecodeError:
        # For a folder or a wildcard, the program prints a list over several lines.
        raise InputError(f"{encoding} stands for several encodings. Check each file alone") from None
    return read(EncodingCheck, lines[0])


def validate(
    problem: Source,
    plan: Source,
    domain: Optional[Source] = None,
    *,
    time_limit: Optional[float] = None,
    steps: Optional[StepSemantics] = None,
    trace: bool = False,
) -> Verdict:
    """Replays a clean plan, and says how far from shortest it is.

    With `steps`, actions with one time stamp are judged as a parallel step. `trace` adds what each deletes and adds.
    """
    with _files(domain=domain, problem=problem, plan=plan) as paths:
        lines = _program.run("validate", *paths, format="json", time_limit=time_limit, steps=steps, verbose=trace)
    return read_verdict(lines[0])


def score(
    problem: Source,
    answer: str,
    domain: Optional[Source] = None,
    *,
    names: Optional[Mapping[str, str]] = None,
    strict: bool = False,
    inspect: bool = False,
) -> Score:
    """Finds the final plan in all that a model wrote, and judges it. `names` maps its words to blocks.

    Rewards should be `strict`. `inspect` adds the state that is reached, the next steps and the distance left.
    """
    return read(Score, _scoring.ask({**_request(problem, answer, domain, names), "strict": strict, "inspect": inspect}))


def score_many(
    pairs: Iterable[tuple[Source, str]],
    domain: Optional[Source] = None,
    *,
    names: Optional[Mapping[str, str]] = None,
    strict: bool = False,
    inspect: bool = False,
    time_limit: Optional[float] = None,
    jobs: Optional[int] = None,
) -> list[Score]:
    """Scores each pair of a problem and an answer, in order, on all cores or on `jobs` of them."""
    requests = (_request(problem, answer, domain, names) for problem, answer in pairs)
    jobs = min(_program.count_cores(), _MOST_JOBS) if jobs is None else jobs
    replies = _program.score_all(requests, strict=strict, inspect=inspect, time_limit=time_limit, jobs=jobs)
    return [read(Score, reply) for reply in replies]


def reward(
    completions: Sequence[Completion],
    problem: Sequence[Source],
    domain: Optional[Sequence[Optional[Source]]] = None,
    **columns: object,
) -> list[float]:
    """The strict reward of each completion, from 0 to 1, as TRL's trainers call it: with a data set's columns.

    A completion is text, or chat messages of which the assistant's last counts. One that is missing earns 0.
    """
    domains = [None] * len(problem) if domain is None else domain
    if isinstance(problem, str) or not len(completions) == len(problem) == len(domains):
        raise InputError("reward needs a list of completions, and as long a list of problems")
    requests = (_request(each, _text_of(answer), own, None) for answer, each, own in zip(completions, problem, domains))
    replies = _program.score_all(requests, strict=True, jobs=min(_program.count_cores(), _MOST_JOBS))
    return [float(reply["reward"]) for reply in replies]


def prompt(problem: Source, domain: Optional[Source] = None, *, may_have_no_plan: bool = False) -> str:
    """States any problem for a language model, with the form of answer that a strict score takes."""
    with _files(domain=domain, problem=problem) as paths:
        return _program.execute("prompt", *paths, may_have_no_plan=may_have_no_plan)[0].rstrip("\n")


def generate(
    blocks: Span,
    *,
    count: int = 1,
    seed: int = 1,
    length: Optional[Span] = None,
    distinct: bool = False,
    stacks: Optional[int] = None,
    max_stacks: Optional[int] = None,
    places: Optional[int] = None,
    max_height: Union[int, Sequence[int], None] = None,
    arms: Optional[int] = None,
    weights: Optional[int] = None,
    unsolvable: Optional[float] = None,
    time_limit: Optional[float] = None,
    exclude: Union[Source, Iterable[Union[Task, Source, Mapping[str, object]]], None] = None,
    names: Optional[Literal["numbered", "words", "random"]] = None,
    solutions: bool = False,
) -> list[Task]:
    """Draws random problems that have plans, each with its shortest length and a prompt.

    `blocks` and `length` may be spans: `(4, 12)` or `"4-12"`. With `weights`, each block weighs from 1 to that number,
    and a task also has its least cost. `unsolvable` is the share of the tasks, from 0 to 1, that have no plan instead.

    `exclude` is the path of a test set; or any tasks, rows with a `problem`, problems' texts and `Path`s of test sets.
    """
    if exclude == "":
        raise InputError("exclude is an empty path")
    ceilings = ",".join(map(str, max_height)) if isinstance(max_height, Sequence) else max_height
    files, lines = _excluded([Path(exclude)] if isinstance(exclude, (str, os.PathLike)) else exclude or [])
    output, messages = _program.execute(
        "generate", *(f"--exclude={path}" for path in files), text=lines, exclude="-" if lines else None,
        format="jsonl", blocks=_span(blocks), count=count, seed=seed, length=_span(length), distinct=distinct,
        stacks=stacks, max_stacks=max_stacks, places=places, max_height=ceilings, arms=arms, weights=weights,
        unsolvable=unsolvable, time_limit=time_limit, names=names, solutions=solutions,
    )
    for warning in re.findall("^plan: warning: (.*)", messages, re.MULTILINE) if count > 1 else []:
        warnings.warn(warning, stacklevel=2)
    return [read(Task, {"solvable": True, **line}) for line in _program.read_lines(output)]


def _span(span: Optional[Span]) -> object:
    if not isinstance(span, (tuple, list, range)):
        return span
    if not (span and span.step == 1 if isinstance(span, range) else len(span) == 2):
        raise InputError(f"a span is its first and last number, or a range without gaps, not {span}")
    return f"{span[0]}-{span[-1]}"


def _excluded(items: Iterable[Union[Task, Source, Mapping[str, object]]]) -> tuple[list[str], str]:
    """The files among them, and the rest as the lines of a test set."""
    files, lines = [], []
    for item in items:
        if isinstance(item, os.PathLike) or (isinstance(item, str) and os.path.isfile(item)):
            files.append(os.path.abspath(item))
        elif isinstance(item, Mapping):
            lines.append({key: item.get(key) for key in ("problem", "domain")})
        else:
            lines.append({"problem": item.problem if isinstance(item, Task) else item})
    return files, "".join(json.dumps(line) + "\n" for line in lines)


def _text_of(completion: object) -> str:
    """A message's content is text, or a list of parts. What is too long to be scored counts as empty."""
    if isinstance(completion, (list, tuple)):
        if not all(isinstance(each, Mapping) for each in completion):
            raise InputError("a completion is a text, or a list of messages that each have a role and a content")
        said = [each for each in completion if each.get("role", "assistant") in ("assistant", "model")]
        completion = said[-1] if said else None
    if isinstance(completion, Mapping):
        completion = completion.get("content")
    if isinstance(completion, list):
        completion = "".join(str(part.get("text") or "") for part in completion if isinstance(part, Mapping))
    return completion if isinstance(completion, str) and len(completion) <= _LONGEST_COMPLETION else ""


def _name_of(encoding: Encoding) -> str:
    """A path object is always a file, never a shipped name. No path may look like an option."""
    return encoding if isinstance(encoding, str) and not encoding.startswith("-") else os.path.abspath(encoding)


def _request(
    problem: Source, answer: str, domain: Optional[Source], names: Optional[Mapping[str, str]]
) -> dict[str, object]:
    request: dict[str, object] = {"answer": answer, "names": None if names is None else dict(names)}
    for field, source in (("problem", problem), ("domain", domain)):
        if isinstance(source, os.PathLike):
            request[field + "File"] = os.path.abspath(source)
        else:
            request[field] = source
    return request


@contextmanager
def _files(**sources: Optional[Source]) -> Iterator[list[str]]:
    """Gives each source a path. An error names a text by its role, and not by its temporary file."""
    with tempfile.TemporaryDirectory() as folder:
        for role, source in sources.items():
            if isinstance(source, str):
                Path(folder, role).write_bytes(source.encode(errors="replace"))
        try:
            yield [
                os.path.join(folder, role) if isinstance(source, str) else os.path.abspath(source)
                for role, source in sources.items()
                if source is not None
            ]
        except InputError as error:
            raise InputError(str(error).replace(folder + os.sep, "")) from None


# Gymnasium is slow to import, so the environment's id is registered here only for those who already have it.
if "gymnasium" in sys.modules:
    __getattr__("Env")
