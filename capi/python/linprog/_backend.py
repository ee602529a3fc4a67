"""What the back ends for modelling libraries share."""

from __future__ import annotations

import contextlib
import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from enum import Enum, auto
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy.sparse import csr_array

from ._options import LogCallback, Options
from ._problem import FilePath, Problem
from ._result import ExitFlag, Result

# A row's variables by position, and their coefficients.
Terms = tuple[Sequence[int], Sequence[float]]

_CAN_START_WARM = ("auto", "dual-simplex", "simplex")
_FEASIBLE_WITHIN = 1e-6


class Ending(Enum):
    """The ways to end that the hosts tell apart."""

    OPTIMAL = auto()
    INFEASIBLE = auto()
    UNBOUNDED = auto()
    TIME_LIMIT = auto()
    ITERATION_LIMIT = auto()
    FAILED = auto()


_ENDINGS = {
    ExitFlag.OPTIMAL: Ending.OPTIMAL,
    ExitFlag.INFEASIBLE: Ending.INFEASIBLE,
    ExitFlag.BOTH_INFEASIBLE: Ending.INFEASIBLE,
    ExitFlag.UNBOUNDED: Ending.UNBOUNDED,
}


def ending_of(result: Result) -> Ending:
    flag = result.exitflag
    if flag == ExitFlag.LIMIT:
        return Ending.TIME_LIMIT if "MaxTime" in result.output.message else Ending.ITERATION_LIMIT
    return _ENDINGS.get(flag, Ending.FAILED)


def has_usable_point(result: Result) -> bool:
    """Whether `x` is optimal, or a feasible point at which a limit ended the solve."""
    if result.exitflag == ExitFlag.LIMIT:
        return result.x is not None and result.output.constrviolation <= _FEASIBLE_WITHIN
    return result.success


def settings_for(
    given: Options, *, log: bool, time_limit: float | None = None, threads: int | None = None
) -> dict[str, Any]:
    """The caller's own options over the host's, and those over defaults that give a vertex."""
    settings: dict[str, Any] = {"algorithm": "auto", "crossover": "on"}
    settings["display"] = "iter" if log else "off"
    if time_limit is not None:
        settings["maxtime"] = time_limit
    if threads is not None:
        settings["threads"] = threads
    for name, value in given.items():
        settings[name.lower() if name.lower() in settings else name] = value
    return settings


def can_start_warm(settings: Options) -> bool:
    """A start from a basis would overrule the choice of any method but a simplex."""
    return str(settings["algorithm"]).lower() in _CAN_START_WARM


class WarmSolver:
    """Solves from the last basis that it found."""

    def __init__(self) -> None:
        self._start: Result | None = None

    def solve(self, problem: Problem, settings: Options, log: LogCallback | None = None) -> Result:
        start = self._start if can_start_warm(settings) else None
        result = problem.solve(settings, start=start, log=log)
        if result.basis is not None:
            self._start = result
        return result


def integer_complaint(
    lower: ArrayLike, upper: ArrayLike, name_of: Callable[[int], str], remedy: str
) -> str | None:
    """Why integer variables with these bounds are refused. None if each is fixed at an integer."""
    least = np.asarray(lower, np.float64)
    open_ones = np.flatnonzero((least != upper) | (least != least.round()))
    if len(open_ones) == 0:
        return None
    others = f" and {len(open_ones) - 1} more are" if len(open_ones) > 1 else " is"
    return (
        f"linprog solves linear programs only, and {name_of(int(open_ones[0]))}{others} integer. "
        f"To solve the relaxation, {remedy}."
    )


def lower_of(bound: Any) -> float:
    return -math.inf if bound is None else float(bound)


def upper_of(bound: Any) -> float:
    return math.inf if bound is None else float(bound)


def stack_rows(rows: Iterable[Terms], num_variables: int) -> Any:
    starts = [0]
    positions: list[int] = []
    values: list[float] = []
    for row_positions, row_values in rows:
        positions += row_positions
        values += row_values
        starts.append(len(values))
    arrays = np.array(values, np.float64), np.array(positions, np.int64), np.array(starts)
    return csr_array(arrays, shape=(len(starts) - 1, num_variables))


@contextlib.contextmanager
def log_to(console: bool, path: FilePath | None) -> Iterator[LogCallback]:
    """A log that goes to standard output, to a file, or to both."""
    with open(path, "w", encoding="utf-8") if path else contextlib.nullcontext() as file:

        def write(line: str) -> None:
            if console:
                print(line, flush=True)
            if file:
                print(line, file=file, flush=True)

        yield write
