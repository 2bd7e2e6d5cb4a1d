"""Runs the native program: once for a call, or as one process that scores answer after answer."""

import atexit
import json
import os
import subprocess
import threading
from collections.abc import Iterable
from decimal import Decimal
from typing import Any, BinaryIO, Optional, cast

from ._errors import InputError, PlannerError

PROGRAM = os.path.join(os.path.dirname(os.path.abspath(__file__)), "plan.exe" if os.name == "nt" else "plan")

_ANSWERS = (0, 1, 3)
_BAD_INPUT = 2
_FAULT = 70


def run(
    *arguments: str, text: str = "", answers: tuple[int, ...] = _ANSWERS, **options: object
) -> list[dict[str, Any]]:
    """Returns the JSON lines that a command prints."""
    return read_lines(execute(*arguments, text=text, answers=answers, **options)[0])


def _spell(value: object) -> str:
    """The program reads no exponents."""
    return format(Decimal(str(value)), "f") if isinstance(value, float) else str(value)


def read_lines(output: str) -> list[dict[str, Any]]:
    return [json.loads(line) for line in output.split("\n") if line]


def execute(
    *arguments: str, text: str = "", answers: tuple[int, ...] = _ANSWERS, **options: object
) -> tuple[str, str]:
    """Returns a command's output and its messages. An option that is None or False is left out."""
    flags = [
        f"--{name.replace('_', '-')}" + ("" if value is True else f"={_spell(value)}")
        for name, value in options.items()
        if value is not None and value is not False
    ]
    done = subprocess.run([PROGRAM, *arguments, *flags], input=text.encode(errors="replace"), capture_output=True)
    messages = done.stderr.decode(errors="replace").strip()
    if done.returncode in answers and done.stdout:
        return done.stdout.decode().replace("\r\n", "\n"), messages
    message = messages or f"plan ended with code {done.returncode}"
    raise InputError(message) if done.returncode == _BAD_INPUT else PlannerError(message)


def score_all(requests: Iterable[dict[str, object]], **options: object) -> list[dict[str, Any]]:
    """Scores in a process of its own. The first request that is wrong raises, with its index."""
    lines = [json.dumps(request) + "\n" for request in requests]
    replies = run("score", text="".join(lines), answers=(0, _BAD_INPUT, _FAULT), **options) if lines else []
    if len(replies) != len(lines):
        raise PlannerError(f"plan score ended after {len(replies)} of {len(lines)} answers")
    return [_checked(reply, f"answer {index}: ") for index, reply in enumerate(replies)]


def count_cores() -> int:
    """Those that this process may use."""
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _checked(reply: dict[str, Any], place: str = "") -> dict[str, Any]:
    if "error" not in reply:
        return reply
    message = reply["error"].partition(": ")[2]
    raise (PlannerError if message.startswith("internal error") else InputError)(place + message)


class ScoringProcess:
    """One `plan score`, started on first use. Threads take turns, and a forked child starts its own."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._process: Optional[subprocess.Popen[bytes]] = None
        self._inherited: list[subprocess.Popen[bytes]] = []
        atexit.register(self._stop)
        if hasattr(os, "register_at_fork"):
            os.register_at_fork(after_in_child=self._leave_to_parent)

    def ask(self, request: dict[str, object]) -> dict[str, Any]:
        line = json.dumps(request).encode() + b"\n"
        with self._lock:
            try:
                reply: dict[str, Any] = json.loads(self._exchange(line))
            except BaseException:
                # After Ctrl+C, the reply that is on its way must not be taken for the next one.
                self._stop()
                raise
        return _checked(reply)

    def _exchange(self, line: bytes) -> bytes:
        if self._process is None or self._process.poll() is not None:
            self._stop()
            # Without buffers, a child that is forked part way has nothing of this exchange to flush.
            pipe, nowhere = subprocess.PIPE, subprocess.DEVNULL
            self._process = subprocess.Popen(
                [PROGRAM, "score"], bufsize=0, stdin=pipe, stdout=pipe, stderr=nowhere, start_new_session=True
            )
        requests, replies = cast(BinaryIO, self._process.stdin), cast(BinaryIO, self._process.stdout)
        unsent, reply = memoryview(line), bytearray()
        try:
            while unsent:
                unsent = unsent[requests.write(unsent):]
        except BrokenPipeError:
            pass
        while not reply.endswith(b"\n"):
            part = replies.read(1 << 16)
            if not part:
                raise PlannerError(f"plan score ended with code {self._process.wait()}")
            reply += part
        return bytes(reply)

    def _stop(self) -> None:
        process, self._process = self._process, None
        if process is not None:
            with process:
                process.kill()

    def _leave_to_parent(self) -> None:
        process, self._process, self._lock = self._process, None, threading.Lock()
        if process is not None:
            # It is kept, or Python would warn that it is still running.
            self._inherited.append(process)
            cast(BinaryIO, process.stdin).close()
            cast(BinaryIO, process.stdout).close()
