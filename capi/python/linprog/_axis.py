"""What variables and rows have in common: a count, two sides, names, and ways to be chosen."""

from __future__ import annotations

import ctypes
import operator
from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np

from . import _arrays, _single
from ._arrays import Compressed, Floats, Integers
from ._library import Handle, copy_array, decode, encode, quick, undeclared
from ._result import Side

# An index, a name, a list of either, or a mask.
Selection = int | np.integer[Any] | str | Iterable[int | np.integer[Any] | str]

_SIDES: dict[int, Side] = {1: "lower", 2: "upper", 3: "both"}


class Axis:
    def __init__(self, noun: str, lines: str, sides: str, side_names: tuple[str, str]) -> None:
        def function(name: str) -> Any:
            return getattr(quick, f"linprog_problem_{name}")

        self._noun = noun
        self._side_names = side_names
        self._count = function(f"num_{noun}s")
        self._get_sides = function(f"get_{sides}")
        self._change_sides = function(f"change_{sides}")
        self.change_one = getattr(undeclared, f"linprog_problem_change_{sides}")
        self._get_lines = function(f"get_{lines}")
        self._name = function(f"{noun}_name")
        self._set_names = function(f"set_{noun}_names")
        self._find = function(f"find_{noun}")
        self._delete = function(f"delete_{noun}s")

    def count(self, problem: Handle) -> int:
        return int(self._count(problem))

    def sides(self, problem: Handle) -> tuple[Floats, Floats]:
        lower, upper = np.empty((2, self.count(problem)))
        self._get_sides(problem, len(lower), None, lower, upper)
        return _arrays.read_only(lower), _arrays.read_only(upper)

    def given_sides(self, lower: Any, upper: Any, size: int) -> tuple[Floats | None, Floats | None]:
        lower_name, upper_name = self._side_names
        return _arrays.broadcast(lower, lower_name, size), _arrays.broadcast(
            upper, upper_name, size
        )

    def change_sides(self, problem: Handle, which: Selection, lower: Any, upper: Any) -> None:
        if isinstance(which, str):
            which = self.index(problem, which)
            if _single.change_sides(self.change_one, problem, which, lower, upper):
                return
        indices = self.select(problem, which)
        sides = self.given_sides(lower, upper, len(indices))
        self._change_sides(problem, len(indices), indices, *sides)

    def lines(self, problem: Handle, which: Selection) -> Compressed:
        chosen = self.select(problem, which)
        starts = np.empty(len(chosen) + 1, np.int64)
        self._get_lines(problem, len(chosen), chosen, starts, None, None)
        indices, values = np.empty(starts[-1], np.int64), np.empty(starts[-1])
        self._get_lines(problem, len(chosen), chosen, None, indices, values)
        return starts, indices, values

    def one_line(self, problem: Handle, which: Selection, values: Any) -> Compressed:
        """A line of the other axis, with entries at these members of this one."""
        indices = self.select(problem, which)
        entries = _arrays.broadcast(_arrays.floats(values, "values"), "values", len(indices))
        assert entries is not None
        return _arrays.integers([0, len(indices)]), indices, entries

    def delete(self, problem: Handle, which: Selection) -> None:
        indices = self.select(problem, which)
        self._delete(problem, len(indices), indices)

    def names(self, problem: Handle) -> tuple[str, ...] | None:
        if self._name(problem, 0) is None:
            return None
        return tuple(decode(self._name(problem, k)) for k in range(self.count(problem)))

    def set_names(self, problem: Handle, names: Sequence[str]) -> None:
        size = self.count(problem)
        if len(names) != size:
            raise ValueError(f"there are {len(names)} names for {size} {self._noun}s")
        self._set_names(problem, size, None, (ctypes.c_char_p * size)(*map(encode, names)))

    def members(self, problem: Handle, address: int) -> dict[str | int, Side]:
        """Reads the sides of a conflict."""
        sides = copy_array(address, self.count(problem), np.int8)
        chosen = np.flatnonzero(sides).tolist()
        return {decode(self._name(problem, k)) or k: _SIDES[sides[k]] for k in chosen}

    def select(self, problem: Handle, which: Selection) -> Integers:
        if isinstance(which, np.ndarray) and which.dtype.kind in "iu":
            return _arrays.integers(which).ravel()
        items = [which] if isinstance(which, str) or not isinstance(which, Iterable) else [*which]
        if items and all(isinstance(item, bool | np.bool_) for item in items):
            return _arrays.integers(
                np.flatnonzero(_arrays.vector(items, "the mask", self.count(problem)))
            )
        return _arrays.integers([self.index(problem, item) for item in items])

    def index(self, problem: Handle, item: Any) -> int:
        if not isinstance(item, str):
            return operator.index(item)
        index: int = self._find(problem, encode(item))
        if index < 0:
            raise KeyError(f"there is no {self._noun} called {item!r}")
        return index


VARIABLES = Axis("variable", "columns", "bounds", ("lb", "ub"))
ROWS = Axis("row", "rows", "row_sides", ("lower", "upper"))
