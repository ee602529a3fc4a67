"""Goes between optlang's expressions and containers, and positions in a problem."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import Any

import numpy as np
from optlang import interface, symbolics
from optlang.exceptions import ContainerAlreadyContains

from ._arrays import Floats
from ._backend import lower_of, upper_of
from ._result import Result

# A container renumbers all that follows a deleted item, so for more than this it is filled anew.
_MOST_SINGLE_DELETIONS = 4

_LAST_BITS, _MOST_NOISE = 1e-14, 1e-11


def linear_parts(expression: Any, is_expanded: bool = False) -> tuple[dict[Any, float], float]:
    """The coefficient of each variable, and the constant. Expanding is slow, and seldom needed."""
    expression = symbolics.sympify(expression)
    coefficients: dict[Any, float] = {}
    constant = 0.0
    for term, factor in expression.as_coefficients_dict().items():
        if not isinstance(term, interface.Variable):
            symbols = symbolics.sympify(term).free_symbols
            if not symbols:
                constant += float(factor * term)
                continue
            if not is_expanded:
                return linear_parts(expression.expand(), is_expanded=True)
            variable = next(iter(symbols))
            factor *= term / variable
            if factor.free_symbols or not isinstance(variable, interface.Variable):
                raise ValueError(f"linprog takes only linear expressions of variables, not {term}")
            term = variable
        coefficients[term] = coefficients.get(term, 0.0) + float(factor)
    return coefficients, constant


def sum_of(variables: Any, positions: Sequence[int], values: Sequence[float]) -> Any:
    terms = zip(positions, values, strict=True)
    return symbolics.add([symbolics.mul((symbolics.Real(a), variables[j])) for j, a in terms if a])


def position(container: Any, item: Any) -> int:
    try:
        index: int = container._indices[item.name]
    except KeyError:
        raise LookupError(f"{item.name} is not in the model") from None
    return index


def remove_from(container: Any, ascending_positions: Sequence[int]) -> list[Any]:
    """Returns what was removed."""
    removed = [container[k] for k in ascending_positions]
    if len(removed) <= _MOST_SINGLE_DELETIONS:
        for item in reversed(removed):
            del container[item.name]
    else:
        gone = set(ascending_positions)
        kept = [item for k, item in enumerate(container) if k not in gone]
        container.clear()
        container.extend(kept)
    return removed


def sides_of(items: Sequence[Any]) -> tuple[list[float], list[float]]:
    return [lower_of(item.lb) for item in items], [upper_of(item.ub) for item in items]


def check_new_names(container: Any, items: Iterable[Any]) -> None:
    seen = set()
    for item in items:
        if item.name in seen or item.name in container:
            raise ContainerAlreadyContains(f"the model already has something called {item.name!r}")
        seen.add(item.name)


def described(prefix: str, names: Any, lower: Any, upper: Any) -> Iterable[tuple[str, Any, Any]]:
    for k, sides in enumerate(zip(lower.tolist(), upper.tolist(), strict=True)):
        lb, ub = (None if math.isinf(side) else side for side in sides)
        yield names[k] if names else f"{prefix}{k + 1}", lb, ub


class LastValues:
    """A result's arrays, which optlang lets one read after the model has changed."""

    def __init__(self, result: Result | None, shortened: dict[str, Floats] | None = None) -> None:
        self._result, self._shortened = result, shortened or {}

    @cached_property
    def noise(self) -> float:
        """A value of `x` below this is what rounding left of a 0."""
        result = self._result
        if result is None or result.x is None or result.precision != "double":
            return 0.0
        return min(_MOST_NOISE, _LAST_BITS * float(np.abs(result.x).max(initial=0)))

    def get(self, kind: str, size: int) -> Floats:
        """At least `size` values. Those that the solve did not give are NaN."""
        values: Any = self._shortened.get(kind, getattr(self._result, kind, None))
        values = np.empty(0) if values is None else values
        missing = size - len(values)
        return np.append(values, np.full(missing, np.nan)) if missing > 0 else values

    def without(self, positions: Sequence[int], *kinds: str) -> LastValues:
        size = max(positions) + 1
        shortened = {kind: np.delete(self.get(kind, size), positions) for kind in kinds}
        return LastValues(self._result, self._shortened | shortened)
