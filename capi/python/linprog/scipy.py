"""A replacement for `scipy.optimize.linprog`: its arguments, defaults, status codes and signs.

from linprog.scipy import linprog
"""

from __future__ import annotations

import math
import numbers
import warnings
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy.optimize import OptimizeResult, OptimizeWarning

from . import _arrays
from ._arrays import Floats, MatrixLike
from ._problem import Problem
from ._result import ExitFlag, Result

__all__ = ["linprog"]

# Each method's Algorithm. With Crossover on, every one returns a vertex, as HiGHS does.
_METHODS = {
    "highs": "dual-simplex",
    "highs-ds": "dual-simplex",
    "highs-ipm": "interior-point",
    "auto": "auto",
}
_OLD_METHODS = {
    "interior-point": "interior-point",
    "revised simplex": "simplex",
    "simplex": "simplex",
}


def _is_flag(value: object) -> bool:
    return isinstance(value, numbers.Integral | np.bool_) and value in (0, 1)


def _is_count(value: Any) -> bool:
    return isinstance(value, numbers.Real) and float(value).is_integer() and float(value) >= 0


def _is_time(value: Any) -> bool:
    return isinstance(value, numbers.Real) and float(value) >= 0


def _is_tolerance(value: Any) -> bool:
    return isinstance(value, numbers.Real) and 0 < float(value) < math.inf


def _is_pricing(value: object) -> bool:
    return value in ("dantzig", "devex", "steepest", "steepest-devex")


# Each option's test of a value, and our name for it; None where it has no effect here.
_Option = tuple[Callable[[Any], bool], str | None]
_COMMON_OPTIONS: dict[str, _Option] = {
    "maxiter": (_is_count, "MaxIter"),
    "disp": (_is_flag, "Display"),
    "presolve": (_is_flag, "Presolve"),
}
_OPTIONS: dict[str, _Option] = {
    **_COMMON_OPTIONS,
    "time_limit": (_is_time, "MaxTime"),
    "primal_feasibility_tolerance": (_is_tolerance, "TolCon"),
    "dual_feasibility_tolerance": (_is_tolerance, "TolFun"),
    "ipm_optimality_tolerance": (_is_tolerance, "TolFun"),
    "simplex_dual_edge_weight_strategy": (_is_pricing, None),
    "mip_rel_gap": (_is_time, None),
    "mip_max_nodes": (_is_count, None),
}
_OLD_INTERNALS = (
    "alpha0 autoscale beta bland cholesky ip lstsq mast maxupdate pc permc_spec pivot rr "
    "rr_method sparse sym_pos _sparse_presolve"
)
_OLD_OPTIONS: dict[str, _Option] = {
    **_COMMON_OPTIONS,
    "tol": (_is_tolerance, "TolFun"),
    **dict.fromkeys(_OLD_INTERNALS.split(), (lambda _: True, None)),
}

_INFINITY = 1e20

_STATUSES = {
    ExitFlag.OPTIMAL: 0,
    ExitFlag.LIMIT: 1,
    ExitFlag.INFEASIBLE: 2,
    ExitFlag.BOTH_INFEASIBLE: 2,
    ExitFlag.UNBOUNDED: 3,
}
_OTHER_TROUBLE = 4
_HEADLINES = {
    0: "Optimization terminated successfully.",
    1: "Iteration or time limit reached.",
    2: "The problem is infeasible.",
    3: "The problem is unbounded.",
    _OTHER_TROUBLE: "Numerical difficulties encountered.",
}


def linprog(
    c: ArrayLike,
    A_ub: MatrixLike | None = None,
    b_ub: ArrayLike | None = None,
    A_eq: MatrixLike | None = None,
    b_eq: ArrayLike | None = None,
    bounds: Any = (0, None),
    method: str = "highs",
    callback: Callable[[OptimizeResult], object] | None = None,
    options: Mapping[str, Any] | None = None,
    x0: ArrayLike | None = None,
    integrality: ArrayLike | None = None,
) -> OptimizeResult:
    """Minimises c'x subject to A_ub x <= b_ub, A_eq x = b_eq and the bounds, by default x >= 0.

    See `scipy.optimize.linprog`. The method "auto" is ours. Integer variables are refused. With
    the older methods, `callback` is called once, with the final point.
    """
    method = method.lower()
    _check_method(method, callback, x0, integrality)
    costs = _finite(_arrays.vector(c, "c"), "c")
    if len(costs) == 0:
        raise ValueError("c is empty; expected a cost for each variable")
    A_ub, b_ub = _constraints(A_ub, b_ub, "ub", len(costs))
    A_eq, b_eq = _constraints(A_eq, b_eq, "eq", len(costs))
    lb, ub = _bounds(bounds, len(costs))
    problem = _problem(costs, A_ub, b_ub, A_eq, b_eq, lb, ub)
    result = problem.solve(_settings(method, options or {}))
    answer = _answer(result, b_ub, b_eq, lb, ub)
    if method not in _OLD_METHODS:
        if answer.success:
            answer.update(mip_node_count=0, mip_dual_bound=0.0, mip_gap=0.0)
    elif not answer.success:
        answer.update(_last_point(problem, result, b_ub, b_eq))
    if callback is not None:
        callback(OptimizeResult(answer, phase=2, complete=True))
    return answer


def _check_method(method: str, callback: object, x0: object, integrality: Any) -> None:
    if method in _OLD_METHODS:
        warnings.warn(f"SciPy has deprecated method='{method}'", DeprecationWarning, stacklevel=3)
    elif method not in _METHODS:
        raise ValueError(f"unknown method {method!r}; expected one of {[*_METHODS, *_OLD_METHODS]}")
    elif callback is not None:
        raise NotImplementedError(f"method='{method}' takes no callback; see linprog.Problem.solve")
    if integrality is not None and np.any(integrality):
        if method in ("highs", "auto"):  # SciPy's other methods solve the relaxation too
            raise NotImplementedError("linprog has no integer variables; use scipy.optimize.milp")
        warnings.warn(f"method='{method}' ignores integrality", OptimizeWarning, stacklevel=3)
    if x0 is not None and method != "revised simplex":
        warnings.warn(f"method='{method}' does not use x0", OptimizeWarning, stacklevel=3)


def _finite(values: Floats, name: str) -> Floats:
    finite = np.isfinite(values)
    if not finite.all():
        position = np.argmin(finite)
        raise ValueError(f"{name}[{position}] is {values[position]}; expected a finite number")
    return values


def _constraints(A: Any, b: Any, kind: str, columns: int) -> tuple[Any, Floats | None]:
    if A is None and b is None:
        return None, None
    rows = A if _arrays.is_sparse(A) else _arrays.floats(A, f"A_{kind}")
    if A is not None and rows.ndim != 2:
        raise ValueError(f"A_{kind} has {rows.ndim} dimensions; expected 2")
    rows = _arrays.matrix(rows, f"A_{kind}", columns)
    return rows, _finite(_arrays.vector(b, f"b_{kind}", rows.shape[0]), f"b_{kind}")


def _bounds(bounds: Any, size: int) -> tuple[Floats, Floats]:
    try:
        pairs = np.array(() if bounds is None else bounds, dtype=np.float64, ndmin=2)
    except (TypeError, ValueError) as cause:
        raise type(cause)(f"bounds must be pairs of numbers or None: {cause}") from cause
    if pairs.size == 0:
        return np.zeros(size), np.full(size, np.inf)
    if pairs.shape != (size, 2):
        if pairs.shape not in ((1, 2), (2, 1)):
            raise ValueError(f"bounds has the shape {pairs.shape}; expected one pair, or {size}")
        pairs = pairs.reshape(1, 2).repeat(size, axis=0)
    # None has become NaN, which fmax and fmin pass over.
    return np.fmax(pairs[:, 0], -np.inf), np.fmin(pairs[:, 1], np.inf)


def _problem(
    c: Floats, A_ub: Any, b_ub: Any, A_eq: Any, b_eq: Any, lb: Floats, ub: Floats
) -> Problem:
    """A `b_eq` that counts as infinite is an error to `Problem`, and infeasible to SciPy."""
    if b_eq is None or not (is_infinite := np.abs(b_eq) >= _INFINITY).any():
        return Problem(c, A_ub, b_ub, A_eq, b_eq, lb, ub)
    problem = Problem(c, A_ub, b_ub, A_eq, np.where(is_infinite, 0, b_eq), lb, ub)
    rows = problem.num_rows - len(b_eq) + np.flatnonzero(is_infinite)
    problem.change_row_sides(rows, b_eq[is_infinite], b_eq[is_infinite])
    return problem


def _settings(method: str, options: Mapping[str, Any]) -> dict[str, Any]:
    is_old = method in _OLD_METHODS
    algorithm = _OLD_METHODS[method] if is_old else _METHODS[method]
    settings: dict[str, Any] = {"Algorithm": algorithm, "Display": "off", "Crossover": "on"}
    if algorithm == "simplex":
        settings["MaxIter"] = math.inf
    known = _OLD_OPTIONS if is_old else _OPTIONS
    if unknown := {name: value for name, value in options.items() if name not in known}:
        warnings.warn(f"Unrecognized options detected: {unknown}", OptimizeWarning, stacklevel=3)
    for name, value in options.items():
        if name in unknown or value is None:
            continue
        is_valid, ours = known[name]
        if not is_valid(value):
            message = f"option {name} cannot be {value!r}; its default is used"
            warnings.warn(message, OptimizeWarning, stacklevel=3)
        elif name == "disp":
            settings["Display"] = "iter" if value else "off"
        elif name == "ipm_optimality_tolerance" and algorithm != "interior-point":
            continue
        elif ours == "TolFun":  # it stands for two of SciPy's tolerances, and has to meet both
            settings[ours] = min(value, settings.get(ours, value))
        elif ours:
            settings[ours] = bool(value) if is_valid is _is_flag else value
    return settings


def _answer(
    result: Result, b_ub: Floats | None, b_eq: Floats | None, lb: Floats, ub: Floats
) -> OptimizeResult:
    status = _STATUSES.get(result.exitflag, _OTHER_TROUBLE)
    output = result.output
    residuals: tuple[Floats | None, ...] = (None,) * 4
    marginals = residuals
    x, activities, prices = result.x, result.row_activities, result.shadow_prices
    costs = result.reduced_costs
    if status or x is None or activities is None or prices is None or costs is None:
        x = None
    else:
        m = 0 if b_ub is None else len(b_ub)
        slack = (0 if b_ub is None else b_ub) - activities[:m]
        con = (0 if b_eq is None else b_eq) - activities[m:]
        residuals = slack, con, x - lb, ub - x
        marginals = prices[:m], prices[m:], np.maximum(costs, 0), np.minimum(costs, 0)
    answer = OptimizeResult(
        x=x,
        fun=None if status else result.fval,
        slack=residuals[0],
        con=residuals[1],
        success=status == 0,
        status=status,
        message=f"{_HEADLINES[status]} {output.message}" if status else _HEADLINES[status],
        nit=output.iterations - result.crossover_iterations,
        crossover_nit=result.crossover_iterations,
    )
    for k, name in enumerate(("ineqlin", "eqlin", "lower", "upper")):
        answer[name] = OptimizeResult(residual=residuals[k], marginals=marginals[k])
    return answer


def _last_point(problem: Problem, result: Result, b_ub: Any, b_eq: Any) -> dict[str, Any]:
    """SciPy's older methods return a point however they end. Without one, that is 0."""
    x = np.zeros(problem.num_variables) if result.x is None else result.x
    b_ub, b_eq = (np.empty(0) if sides is None else sides for sides in (b_ub, b_eq))
    slack, con = np.split(np.append(b_ub, b_eq) - problem.matrix @ x, [len(b_ub)])
    return {"x": x, "fun": float(problem.f @ x), "slack": slack, "con": con}
