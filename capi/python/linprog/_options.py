"""Options, and the callbacks that bring the log, progress and Ctrl-C to Python."""

from __future__ import annotations

import ctypes
import itertools
from collections.abc import Callable, Generator, Mapping
from types import GeneratorType
from typing import Any, NamedTuple

import numpy as np

from ._library import CProgress, Handle, decode, encode, quick

Options = Mapping[str, str | float | bool | None]

# How soon Ctrl-C is noticed. Each look takes the GIL, which may mean a wait for another thread.
_SECONDS_BETWEEN_LOOKS = 0.05


class OptionInfo(NamedTuple):
    name: str
    other_name: str
    values: str
    default: str
    help: str


class Progress(NamedTuple):
    """Where a solve stands. A figure that the phase does not have is NaN."""

    phase: str
    iterations: int
    objective: float
    primal_infeasibility: float
    dual_infeasibility: float
    seconds: float


LogCallback = Callable[[str], object]
ProgressCallback = Callable[[Progress], object]


def list_options() -> list[OptionInfo]:
    """The library's table of options."""
    entries = itertools.takewhile(bool, map(quick.linprog_option_at, itertools.count()))
    fields = ("name", "other_name", "values", "default_value", "help")
    return [OptionInfo(*(decode(getattr(e.contents, name)) for name in fields)) for e in entries]


# ctypes prints and drops an exception that leaves a callback, and a pending KeyboardInterrupt is
# raised on entry to a function, before any `try` of its own. A generator resumes inside its `try`.
# So the callback is `send` itself, and the generator is its user data.
SEND_LINE = ctypes.CFUNCTYPE(None, ctypes.py_object, ctypes.c_char_p)(GeneratorType.send)
_SEND_PROGRESS = ctypes.CFUNCTYPE(ctypes.c_int32, ctypes.py_object, ctypes.POINTER(CProgress))(
    GeneratorType.send
)


def _listen(
    action: Callable[[Any], object], failures: list[BaseException]
) -> Generator[int, Any, None]:
    stop = False
    try:
        while True:
            stop = bool(action((yield stop or bool(failures))))
    except GeneratorExit:
        raise
    except BaseException as failure:
        failures.append(failure)
    while True:
        yield 1


class Listeners:
    """A context for one call of the library. At its end it raises what a callback raised."""

    def __init__(self) -> None:
        self._failures: list[BaseException] = []
        self._generators: list[Generator[int, Any, None]] = []

    def __enter__(self) -> Listeners:
        return self

    def __exit__(self, *_: object) -> None:
        if self._failures:
            raise self._failures.pop()

    def for_lines(self, log: LogCallback) -> object:
        """The user data that goes with SEND_LINE."""

        def take(line: bytes) -> None:
            log(decode(line))

        return self._start(take)

    def for_progress(self, progress: ProgressCallback | None) -> object:
        def take(pointer: Any) -> object:
            if progress is None:
                return False
            now = pointer.contents
            figures = (getattr(now, name) for name in Progress._fields[1:])
            return progress(Progress(decode(now.phase), *figures))

        return self._start(take)

    def _start(self, action: Callable[[Any], object]) -> object:
        generator = _listen(action, self._failures)
        next(generator)
        self._generators.append(generator)
        return generator


def _print(line: str) -> None:
    print(line, flush=True)


def _as_text(value: object) -> str:
    if isinstance(value, bool | np.bool_):
        return "on" if value else "off"
    return "default" if value is None else str(value)


def make_options(
    options: Options | None,
    listeners: Listeners,
    log: LogCallback | None = None,
    progress: ProgressCallback | None = None,
) -> Handle:
    handle = Handle(quick.linprog_options_free, quick.linprog_options_create)
    for name, value in (options or {}).items():
        quick.linprog_options_set(handle, encode(name), encode(_as_text(value)))
    quick.linprog_options_set_log_callback(handle, SEND_LINE, listeners.for_lines(log or _print))
    quick.linprog_options_set_progress_callback(
        handle, _SEND_PROGRESS, listeners.for_progress(progress)
    )
    if progress is None:
        quick.linprog_options_set_progress_interval(handle, _SECONDS_BETWEEN_LOOKS)
    return handle
