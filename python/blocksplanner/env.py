"""A Gymnasium environment. The program holds no episode: each step scores the legal actions so far, and one more."""

import inspect
import warnings
from collections.abc import Iterator
from copy import copy
from typing import Any, Literal, Optional

from . import InputError, Score, Source, generate, prompt, score

try:
    import gymnasium

    from ._spaces import AnyText
except ModuleNotFoundError as missing:
    raise ModuleNotFoundError('Env needs Gymnasium: pip install "blocksplanner[gym]"', name="gymnasium") from missing

_MOST_DRAWS = 100


class _Whole(int):
    """A vector environment keeps plain numbers in an array that None does not fit into, and these as objects."""


class _Real(float):
    """As `_Whole`."""


class Env(gymnasium.Env[str, str]):
    """Episodes of one problem, or of a new one at each reset, drawn by the other arguments of `generate`.

    An action is one step as the strict form writes it, or "no plan". An illegal one changes nothing. The reward is 1
    at the goal; or for "distance", the fall in the fewest steps still needed, or with weights or a metric in the least
    cost. The `options` of `reset` may give that episode a `problem` and a `domain`, or other arguments of `generate`.
    """

    metadata = {"render_modes": ["ansi", "human"], "render_fps": 4}

    def __init__(
        self,
        problem: Optional[Source] = None,
        domain: Optional[Source] = None,
        *,
        reward: Literal["goal", "distance"] = "goal",
        max_steps: Optional[int] = None,
        seed: Optional[int] = None,
        unsolvable: Optional[float] = None,
        render_mode: Optional[str] = None,
        **shape: Any,
    ) -> None:
        if reward not in ("goal", "distance"):
            raise InputError(f'reward must be "goal" or "distance", not {reward!r}')
        if ("blocks" not in shape or domain is not None) if problem is None else (shape or unsolvable is not None):
            raise InputError("give either a problem, or blocks and the other arguments of generate")
        if not 0 <= (unsolvable or 0) <= 1:
            raise InputError(f"unsolvable must be a share from 0 to 1, not {unsolvable}")
        if render_mode not in (None, *self.metadata["render_modes"]):
            raise InputError(f'render_mode must be "ansi" or "human", not {render_mode!r}')
        if max_steps is not None and max_steps < 1:
            raise InputError(f"max_steps must be at least 1, not {max_steps}")
        if "count" in shape:
            raise InputError("an episode has one problem, so Env takes no count")
        if isinstance(shape.get("exclude"), Iterator):
            shape["exclude"] = list(shape["exclude"])  # Every reset reads it.
        self.observation_space, self.action_space = AnyText(), AnyText()
        self.problem: Source = problem or ""
        self.render_mode = render_mode
        self._source = {"problem": problem, "domain": domain} if problem else {**shape, "unsolvable": unsolvable}
        self._domain, self._reward, self._max_steps, self._first_seed = domain, reward, max_steps, seed
        self._prompt = self._observation = ""
        self._actions: list[str] = []
        self._tries = 0
        self._last_known: Optional[float] = None
        self._now: Optional[Score] = None  # None unless an episode is under way

    def reset(
        self, *, seed: Optional[int] = None, options: Optional[dict[str, Any]] = None
    ) -> tuple[str, dict[str, Any]]:
        super().reset(seed=self._first_seed if seed is None else seed)
        self._first_seed, self._now = None, None
        source = self._source_for(options or {})
        for _ in range(1 if "problem" in source else _MOST_DRAWS):
            self._choose(**source)
            start = self._score([])
            if not start.valid:
                self._now, self._actions, self._tries, self._last_known = start, [], 0, _left(start)
                return self._observe(start), self._info(start, legal=True)
        raise InputError("the goal holds at the start, so there is nothing to do")

    def step(self, action: str) -> tuple[str, float, bool, bool, dict[str, Any]]:
        if self._now is None:
            raise gymnasium.error.ResetNeeded("call reset to start an episode")
        now, fault, action = self._now, None, action or ""
        reward: float
        if action.strip().lower() == "no plan":
            reward, terminated = int(now.solvable is False), True
        else:
            tried = self._score([*self._actions, action])
            fault = _find_fault(now, tried)
            if fault is None:
                self._actions.append(action)
                (reward, terminated), now = self._pay(now, tried), tried
            else:
                reward, terminated = 0, False
        self._tries += 1
        truncated = not terminated and self._tries == self._max_steps
        self._now = None if terminated or truncated else now
        return self._observe(now, fault), float(reward), terminated, truncated, self._info(now, legal=fault is None)

    def render(self) -> Any:
        """The last observation: returned for "ansi", and printed for "human"."""
        if self.render_mode == "human":
            print(self._observation)
        return self._observation if self.render_mode == "ansi" else None

    def _source_for(self, options: dict[str, Any]) -> dict[str, Any]:
        known = {"problem", "domain", *inspect.signature(generate).parameters} - {"count", "seed"}
        if unknown := sorted(options.keys() - known):
            warnings.warn(f"reset has no use for the options {unknown}", stacklevel=3)
        given = {key: value for key, value in options.items() if key in known}
        if "problem" in given:
            return {"domain": self._source.get("domain"), **given}
        if "problem" in self._source and "blocks" in given:
            return given
        return {**self._source, **given}

    def _choose(
        self, problem: Optional[Source] = None, domain: Optional[Source] = None, unsolvable: Optional[float] = None,
        **shape: Any,
    ) -> None:
        if problem is None:
            share = None if unsolvable is None else int(self.np_random.random() < unsolvable)
            task = generate(count=1, seed=int(self.np_random.integers(1 << 62)), unsolvable=share, **shape)[0]
            self.problem, self._domain, self._prompt = task.problem, None, task.prompt
        elif not self._observation or (problem, domain) != (self.problem, self._domain):
            self.problem, self._domain, self._prompt = problem, domain, prompt(problem, domain)

    def _observe(self, state: Score, fault: Optional[str] = None) -> str:
        complaint = "" if fault is None else f"\nThat step was not taken: {fault}."
        self._observation = f"{state.description}\n{state.goal}{complaint}"
        if self.render_mode == "human":
            self.render()
        return self._observation

    def _info(self, state: Score, legal: bool) -> dict[str, Any]:
        names = ("steps", "state", "held", "goals_met", "goals", "legal_steps")
        left = _left(state)
        return {
            "legal": legal,
            **{name: copy(getattr(state, name)) for name in names},
            "remaining": None if left is None else _Whole(left) if isinstance(left, int) else _Real(left),
            "best_steps": copy(state.best_steps if state.cost is None else state.cheapest_steps),
            "prompt": self._prompt,
        }

    def _score(self, actions: list[str]) -> Score:
        answer = "\n".join(["[PLAN]", *actions, "[PLAN END]"])
        return score(self.problem, answer, self._domain, strict=True, inspect=True)

    def _pay(self, before: Score, after: Score) -> tuple[float, bool]:
        """The reward for a legal step, and whether it ends the episode."""
        gets_lost = _is_dead_end(after) and not _is_dead_end(before)
        fall: float = -1 if gets_lost else 0
        if (left := _left(after)) is not None:
            fall = 0 if self._last_known is None else self._last_known - left
            self._last_known = left
        return fall if self._reward == "distance" else int(after.valid), after.valid or gets_lost


class _Registered(Env):
    """What `gymnasium.make` gives, which needs no arguments."""

    def __init__(self, **arguments: Any) -> None:
        super().__init__(**(arguments if "problem" in arguments else {"blocks": 6, **arguments}))


gymnasium.register("BlocksWorld-v0", entry_point=f"{__name__}:_Registered")


def _left(state: Score) -> Optional[float]:
    return state.remaining if state.cost is None else state.remaining_cost


def _is_dead_end(state: Score) -> bool:
    return state.remaining is None and state.best_steps == []


def _find_fault(before: Score, after: Score) -> Optional[str]:
    if after.failure not in (None, "goal-unmet"):
        return after.reason
    if not after.steps or after.steps[:-1] != before.steps:
        return "write just one step"
    return None if after.unit == before.unit else "write it as a move"
