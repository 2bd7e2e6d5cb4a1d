"""A Gymnasium environment. The program holds no episode: each step scores the legal actions so far, and one more."""

from copy import copy
from typing import Any, Literal, Optional

from . import InputError, Score, Source, generate, score

try:
    import gymnasium
except ModuleNotFoundError as missing:
    raise ModuleNotFoundError('Env needs Gymnasium: pip install "blocksplanner[gym]"', name="gymnasium") from missing

_MOST_DRAWS = 100


class AnyText(gymnasium.spaces.Text):
    """Holds every string, as names and a model's words may have any characters. Its samples are short."""

    def __init__(self) -> None:
        super().__init__(max_length=80, min_length=0)

    def contains(self, x: object) -> bool:
        return isinstance(x, str)


class Env(gymnasium.Env[str, str]):
    """Episodes of one problem, or of a new one at each reset, drawn by the other arguments of `generate`.

    An action is one step as the strict form writes it, or "no plan". An illegal one changes nothing. The reward is 1
    at the goal; or for "distance", the fall in the fewest steps still needed.
    """

    def __init__(
        self,
        problem: Optional[Source] = None,
        domain: Optional[Source] = None,
        *,
        reward: Literal["goal", "distance"] = "goal",
        max_steps: Optional[int] = None,
        seed: Optional[int] = None,
        unsolvable: Optional[float] = None,
        **shape: Any,
    ) -> None:
        if reward not in ("goal", "distance"):
            raise InputError(f'reward must be "goal" or "distance", not {reward!r}')
        if ("blocks" not in shape or domain is not None) if problem is None else (shape or unsolvable is not None):
            raise InputError("give either a problem, or blocks and the other arguments of generate")
        if not 0 <= (unsolvable or 0) <= 1:
            raise InputError(f"unsolvable must be a share from 0 to 1, not {unsolvable}")
        if max_steps is not None and max_steps < 1:
            raise InputError(f"max_steps must be at least 1, not {max_steps}")
        self.observation_space, self.action_space = AnyText(), AnyText()
        self.problem: Source = problem or ""
        self._domain, self._reward, self._max_steps = domain, reward, max_steps
        self._first_seed, self._unsolvable, self._shape = seed, unsolvable, shape
        self._actions: list[str] = []
        self._tries = 0
        self._last_known: Optional[int] = None
        self._now: Optional[Score] = None  # None unless an episode is under way

    def reset(
        self, *, seed: Optional[int] = None, options: Optional[dict[str, Any]] = None
    ) -> tuple[str, dict[str, Any]]:
        super().reset(seed=self._first_seed if seed is None else seed)
        self._first_seed, self._now = None, None
        for _ in range(_MOST_DRAWS if self._shape else 1):
            self.problem = self._draw() if self._shape else self.problem
            start = self._score([])
            if not start.valid:
                self._now, self._actions, self._tries, self._last_known = start, [], 0, start.remaining
                return _observe(start), _info(start, legal=True)
        raise InputError("the goal holds at the start, so there is nothing to do")

    def step(self, action: str) -> tuple[str, float, bool, bool, dict[str, Any]]:
        if self._now is None:
            raise gymnasium.error.ResetNeeded("call reset to start an episode")
        now, fault = self._now, None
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
        return _observe(now, fault), float(reward), terminated, truncated, _info(now, legal=fault is None)

    def _draw(self) -> str:
        share = None if self._unsolvable is None else int(self.np_random.random() < self._unsolvable)
        return generate(count=1, seed=int(self.np_random.integers(1 << 62)), unsolvable=share, **self._shape)[0].problem

    def _score(self, actions: list[str]) -> Score:
        answer = "\n".join(["[PLAN]", *actions, "[PLAN END]"])
        return score(self.problem, answer, self._domain, strict=True, inspect=True)

    def _pay(self, before: Score, after: Score) -> tuple[int, bool]:
        """The reward for a legal step, and whether it ends the episode."""
        gets_lost = _is_dead_end(after) and not _is_dead_end(before)
        fall = -1 if gets_lost else 0
        if after.remaining is not None:
            fall = 0 if self._last_known is None else self._last_known - after.remaining
            self._last_known = after.remaining
        return fall if self._reward == "distance" else int(after.valid), after.valid or gets_lost


def _is_dead_end(state: Score) -> bool:
    return state.remaining is None and state.best_steps == []


def _find_fault(before: Score, after: Score) -> Optional[str]:
    if after.failure not in (None, "goal-unmet"):
        return after.reason
    if not after.steps or after.steps[:-1] != before.steps:
        return "write just one step"
    return None if after.unit == before.unit else "write it as a move"


def _observe(state: Score, fault: Optional[str] = None) -> str:
    return f"{state.description}\n{state.goal}" + ("" if fault is None else f"\nThat step was not taken: {fault}.")


def _info(state: Score, legal: bool) -> dict[str, Any]:
    names = ("steps", "state", "held", "goals_met", "goals", "legal_steps", "remaining", "best_steps")
    return {"legal": legal, **{name: copy(getattr(state, name)) for name in names}}
