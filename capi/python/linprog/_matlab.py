"""`linprog` with MATLAB's arguments and their meanings."""

from __future__ import annotations

import warnings
from collections.abc import Mapping

import numpy as np
from numpy.typing import ArrayLike

from ._arrays import Floats, MatrixLike, vector
from ._options import Options
from ._problem import Problem
from ._result import Result


def linprog(
    f: ArrayLike,
    A: MatrixLike | None = None,
    b: ArrayLike | None = None,
    Aeq: MatrixLike | None = None,
    beq: ArrayLike | None = None,
    lb: ArrayLike | None = None,
    ub: ArrayLike | None = None,
    x0: ArrayLike | Options | None = None,
    options: Options | None = None,
) -> Result:
    """Minimises f'x subject to A x <= b, Aeq x = beq and lb <= x <= ub.

    None or [] stands for what is absent, and without bounds the variables are free. As in MATLAB,
    a short `lb` or `ub` bounds only the first variables, with a warning. `options` is a dictionary
    such as `{"Algorithm": "dual-simplex", "Display": "off"}`, and may stand in the place of `x0`.

    The result unpacks into `x, fval, exitflag, output, lambda_`.
    """
    if isinstance(x0, Mapping):
        if options is not None:
            raise TypeError("options are given twice")
        x0, options = None, x0
    costs = vector(f, "f")
    lower, upper = _padded(lb, "lb", len(costs), -np.inf), _padded(ub, "ub", len(costs), np.inf)
    start = vector(x0, "x0")
    problem = Problem(costs, A, b, Aeq, beq, lower, upper, start if len(start) else None)
    return problem.solve(options)


def _padded(bounds: ArrayLike | None, name: str, size: int, absent: float) -> Floats | None:
    given = vector(bounds, name)
    if len(given) == 0:
        return None
    if len(given) >= size:
        return given
    warnings.warn(
        f"{name} bounds only the first {len(given)} of {size} variables; the others get {absent}. "
        f"To bound them all, give {size} values.",
        stacklevel=3,
    )
    return np.append(given, np.full(size - len(given), absent))
