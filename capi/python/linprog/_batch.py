"""Many small changes of one problem, solved in one call."""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _arrays
from ._arrays import Floats, Integers
from ._axis import VARIABLES, Selection
from ._library import CBatch, Handle, copy_array

# What `change_bounds` takes: which variables, lb and ub. A bound that is None stays as it is.
BoundChange = tuple[Selection, ArrayLike | None, ArrayLike | None]


class Batch(NamedTuple):
    """An entry for each scenario. A number that it does not have is NaN."""

    exitflags: NDArray[np.int32]
    fvals: Floats
    dual_bounds: Floats
    iterations: Integers
    x: Floats | None  # a row for each scenario, if the points were kept


def copy_batch(handle: Handle) -> Batch:
    found = handle.view(CBatch)
    count, size = found.count, found.num_variables
    return Batch(
        copy_array(found.exitflags, count, np.int32),
        copy_array(found.fvals, count),
        copy_array(found.dual_bounds, count),
        copy_array(found.iterations, count, np.int64),
        copy_array(found.x, count * size).reshape(count, size) if found.x else None,
    )


def list_bound_changes(
    problem: Handle, changes: Iterable[BoundChange]
) -> tuple[Integers, Integers, Floats, Floats]:
    """The starts, variables and bounds of all scenarios."""
    old_lower, old_upper = VARIABLES.sides(problem)
    variables, lower, upper = [np.empty(0, np.int64)], [np.empty(0)], [np.empty(0)]
    for which, lb, ub in changes:
        chosen = VARIABLES.select(problem, which)
        if not np.all((chosen >= 0) & (chosen < len(old_lower))):
            raise ValueError(
                f"change {len(variables) - 1} is for the variables {chosen};"
                f" expected at least 0 and less than {len(old_lower)}"
            )
        new_lower, new_upper = VARIABLES.given_sides(lb, ub, len(chosen))
        variables.append(chosen)
        lower.append(old_lower[chosen] if new_lower is None else new_lower)
        upper.append(old_upper[chosen] if new_upper is None else new_upper)
    starts = _arrays.integers(np.cumsum([len(chosen) for chosen in variables]))
    return starts, np.concatenate(variables), np.concatenate(lower), np.concatenate(upper)
