"""Changes of one variable, row or entry, at the cost of a single foreign call.

NumPy and the argument conversions of ctypes take a microsecond for each array. Here an array is
`bytes`, which ctypes passes as they are. Each function returns whether it made the change. It
leaves anything but plain numbers, and every error, to the general way.
"""

from __future__ import annotations

import struct
from ctypes import c_int64
from functools import lru_cache
from typing import Any

import numpy as np

from ._library import Handle, undeclared

_ONE = c_int64.from_param(1)
_INDEX_TYPES = frozenset({int, np.int32, np.int64})
_NUMBER_TYPES = _INDEX_TYPES | {float, np.float32, np.float64}
_SIDE_TYPES = _NUMBER_TYPES | {type(None)}
_index, _number = struct.Struct("q").pack, struct.Struct("d").pack
_starts = struct.Struct("2q").pack

_change_costs = undeclared.linprog_problem_change_costs
_change_entries = undeclared.linprog_problem_change_entries
_add_rows = undeclared.linprog_problem_add_rows
_add_variables = undeclared.linprog_problem_add_variables


def change_cost(problem: Handle, j: Any, cost: Any) -> bool:
    if type(j) not in _INDEX_TYPES or type(cost) not in _NUMBER_TYPES:
        return False
    try:
        return not _change_costs(problem._as_parameter_, _ONE, _index(j), _number(cost))
    except struct.error:
        return False


def change_sides(change: Any, problem: Handle, k: Any, lower: Any, upper: Any) -> bool:
    """`change` is the undeclared function for bounds, or that for the sides of rows."""
    if type(k) not in _INDEX_TYPES or type(lower) not in _SIDE_TYPES:
        return False
    try:
        return type(upper) in _SIDE_TYPES and not change(
            problem._as_parameter_,
            _ONE,
            _index(k),
            None if lower is None else _number(lower),
            None if upper is None else _number(upper),
        )
    except struct.error:
        return False


def change_entry(problem: Handle, i: Any, j: Any, value: Any) -> bool:
    if type(i) not in _INDEX_TYPES or type(j) not in _INDEX_TYPES:
        return False
    try:
        return type(value) in _NUMBER_TYPES and not _change_entries(
            problem._as_parameter_, _ONE, _index(i), _index(j), _number(value)
        )
    except struct.error:
        return False


@lru_cache(maxsize=256)
def _packers(size: int) -> tuple[bytes, Any, Any]:
    return _starts(0, size), struct.Struct(f"{size}q").pack, struct.Struct(f"{size}d").pack


def _line(indices: Any, values: Any, lower: Any, upper: Any) -> tuple[bytes | None, ...] | None:
    """The starts, indices, values and sides of one row or column."""
    if type(indices) is np.ndarray:
        indices = indices.tolist()
    if type(values) is np.ndarray:
        values = values.tolist()
    try:
        starts, pack_indices, pack_values = _packers(len(indices))
        is_plain = (
            _INDEX_TYPES.issuperset(map(type, indices))
            and _NUMBER_TYPES.issuperset(map(type, values))
            and type(lower) in _SIDE_TYPES
            and type(upper) in _SIDE_TYPES
        )
        if not is_plain:
            return None
        return (
            starts,
            pack_indices(*indices),
            pack_values(*values),
            None if lower is None else _number(lower),
            None if upper is None else _number(upper),
        )
    except (TypeError, struct.error):
        return None


def add_row(problem: Handle, variables: Any, values: Any, lower: Any, upper: Any) -> bool:
    line = _line(variables, values, lower, upper)
    return line is not None and not _add_rows(problem._as_parameter_, _ONE, *line)


def add_variable(problem: Handle, cost: Any, rows: Any, values: Any, lb: Any, ub: Any) -> bool:
    line = _line(rows, values, lb, ub) if isinstance(cost, float) else None
    return line is not None and not _add_variables(
        problem._as_parameter_, _ONE, _number(cost), *line
    )
