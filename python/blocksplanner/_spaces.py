"""A Gymnasium space for any text, which its vector environments can share between processes."""

import multiprocessing
from collections.abc import Sequence
from typing import Any

from gymnasium.spaces import Text
from gymnasium.vector import utils

from ._errors import InputError

# The room for one observation, in bytes of UTF-8. It is enough for tens of thousands of blocks.
_ROOM = 1 << 20


class AnyText(Text):
    """Holds every string, as names and a model's words may have any characters. Its samples are short."""

    def __init__(self) -> None:
        super().__init__(max_length=80, min_length=0)

    def contains(self, x: object) -> bool:
        return isinstance(x, str)


class SharedTexts(Sequence[str]):
    """`AsyncVectorEnv` reads its shared memory only once, and then hands out copies of what must be a live view."""

    def __init__(self, buffers: Sequence[Any]) -> None:
        self._buffers = buffers

    def __len__(self) -> int:
        return len(self._buffers)

    def __getitem__(self, index: Any) -> Any:
        return tuple(self)[index] if isinstance(index, slice) else self._buffers[index].value.decode()

    def __deepcopy__(self, memo: object) -> tuple[str, ...]:
        return tuple(self)


@utils.create_shared_memory.register(AnyText)
def _create(space: AnyText, n: int = 1, ctx: Any = multiprocessing) -> Any:
    return tuple(ctx.RawArray("c", _ROOM) for _ in range(n))


@utils.read_from_shared_memory.register(AnyText)
def _read(space: AnyText, shared_memory: Any, n: int = 1) -> Any:
    return SharedTexts(shared_memory)


@utils.write_to_shared_memory.register(AnyText)
def _write(space: AnyText, index: int, value: str, shared_memory: Any) -> None:
    data = value.encode(errors="replace")
    if len(data) >= _ROOM:
        raise InputError("an observation is too long for shared memory. Give AsyncVectorEnv shared_memory=False")
    shared_memory[index].value = data
