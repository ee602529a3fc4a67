"""A solver for linopy and PyPSA: `solve(model)`, or `solver_name="linprog"` once this is imported.

linopy's list of solvers is closed, and PyPSA calls `Model.solve` from many places. So the import
wraps that method. A call that names another solver goes through unchanged.
"""

from __future__ import annotations

import functools
import inspect
from enum import Enum
from typing import Any

import linopy
import numpy as np
from linopy import constants

from ._arrays import Floats
from ._backend import (
    Ending,
    ending_of,
    has_usable_point,
    integer_complaint,
    log_to,
    settings_for,
)
from ._problem import FilePath, Problem
from ._result import Result

__all__ = ["solve"]

if not hasattr(linopy.Model, "assign_result"):
    raise ImportError(f"linprog.linopy needs linopy 0.8 or later, not {linopy.__version__}")

_NAME = "linprog"
_CONDITIONS = {
    Ending.OPTIMAL: "optimal",
    Ending.INFEASIBLE: "infeasible",
    Ending.UNBOUNDED: "unbounded",
    Ending.TIME_LIMIT: "time_limit",
    Ending.ITERATION_LIMIT: "iteration_limit",
    Ending.FAILED: "internal_solver_error",
}

# Arguments of Model.solve that say how a model travels to another solver.
_WITHOUT_EFFECT = (
    "io_api explicit_coordinate_names set_names keep_files env slice_size progress reformulate_sos"
)


class _Name(Enum):
    LINPROG = _NAME


class _Solver(linopy.solvers.Solver):  # type: ignore[misc]
    """What `model.solver` is after a solve: it has the name, the status and the report."""

    display_name = _NAME
    solver_name = _Name.LINPROG

    @classmethod
    def is_available(cls) -> bool:
        return True


def solve(
    model: Any,
    *,
    time_limit: float | None = None,
    relax_integrality: bool = False,
    log_to_console: bool = True,
    log_fn: FilePath | None = None,
    problem_fn: FilePath | None = None,
    solution_fn: FilePath | None = None,
    basis_fn: FilePath | None = None,
    warmstart_fn: FilePath | None = None,
    sanitize_zeros: bool = True,
    sanitize_infinities: bool = True,
    **options: Any,
) -> tuple[str, str]:
    """Solves a `linopy.Model`, stores the solution and the duals in it, and returns its status and
    termination condition, as `Model.solve` does. Further keywords are linprog's options.
    """
    _refuse_what_is_not_linear(model)
    model.reset_solution()
    model.solver = None
    if sanitize_zeros:
        model.constraints.sanitize_zeros()
    if sanitize_infinities:
        model.constraints.sanitize_infinities()
    matrices = model.matrices
    if not relax_integrality:
        _refuse_integers(model, matrices)
    problem = _problem(matrices, maximize=model.objective.sense == "max")
    if problem_fn or solution_fn or basis_fn or warmstart_fn:
        problem.variable_names = [f"x{label}" for label in matrices.vlabels]
        problem.row_names = [f"c{label}" for label in matrices.clabels]
    if problem_fn:
        problem.write(problem_fn, plain=True)
    if warmstart_fn:
        problem.read_basis(warmstart_fn)
    # On a year in hours the crossover takes many times as long as the interior point before it.
    options = {"crossover": "on" if basis_fn else "auto", **options}
    settings = settings_for(options, log=bool(log_to_console or log_fn), time_limit=time_limit)
    with log_to(log_to_console, log_fn) as log:
        result = problem.solve(settings, log=log)
    solver, report = _Solver(options=options), constants.SolverReport(runtime=result.seconds)
    translated = solver._make_result(*_translated(result, model, matrices), report=report)
    outcome: tuple[str, str] = model.assign_result(translated, solver)
    if solution_fn:
        problem.write_result(result, solution_fn, "text")
    if basis_fn and result.basis is not None:
        problem.write_basis(result, basis_fn)
    return outcome


def _refuse_what_is_not_linear(model: Any) -> None:
    if model.objective.expression.empty:
        raise ValueError("the model has no objective; to find any feasible point, add 0 * x as one")
    features = {
        "a quadratic objective": model.is_quadratic,
        "semi-continuous variables": len(model.variables.semi_continuous),
        "special ordered sets": len(model.variables.sos),
        "indicator constraints": len(getattr(model, "indicator_constraints", ())),
    }
    for feature, is_present in features.items():
        if is_present:
            raise ValueError(f"linprog solves linear programs only, and the model has {feature}")


def _refuse_integers(model: Any, matrices: Any) -> None:
    integers = np.flatnonzero(matrices.vtypes != "C")

    def name_of(k: int) -> str:
        return str(model.variables.get_name_by_label(int(matrices.vlabels[integers[k]])))

    lower, upper = matrices.lb[integers], matrices.ub[integers]
    if why := integer_complaint(lower, upper, name_of, "pass relax_integrality=True"):
        raise ValueError(why)


def _problem(matrices: Any, maximize: bool) -> Problem:
    problem = Problem(matrices.c, lb=matrices.lb, ub=matrices.ub, maximize=maximize)
    if matrices.A is not None:
        lower = np.where(matrices.sense == "<", -np.inf, matrices.b)
        upper = np.where(matrices.sense == ">", np.inf, matrices.b)
        problem.set_rows(matrices.A, lower, upper)
    return problem


def _translated(result: Result, model: Any, matrices: Any) -> tuple[Any, Any]:
    """linopy's status and solution."""
    status = constants.Status.from_termination_condition(_CONDITIONS[ending_of(result)])
    status.legacy_status = result.output.message
    solution = constants.Solution()
    if has_usable_point(result):
        prices = result.shadow_prices if result.success else None
        solution = constants.Solution(
            _by_label(result.x, matrices.vlabels, model._xCounter),
            _by_label(prices, matrices.clabels, model._cCounter),
            result.fval,
        )
    elif status.is_ok:  # a limit, but "ok" would make PyPSA take a solution that is not there
        status.status = constants.SolverStatus.warning
    return status, solution


def _by_label(values: Floats | None, labels: Any, size: int) -> Floats:
    """Labels that are masked or removed get NaN."""
    spread = np.full(size, np.nan)
    if values is not None:
        spread[labels] = values
    return spread


def _taking_our_name(original: Any) -> Any:
    signature = inspect.signature(original)

    @functools.wraps(original)
    def dispatch(*arguments: Any, **keywords: Any) -> Any:
        given = signature.bind(*arguments, **keywords).arguments
        is_elsewhere = given.pop("remote", None) is not None or given.pop("mock_solve", False)
        if given.pop("solver_name", None) != _NAME or is_elsewhere:
            return original(*arguments, **keywords)
        for name in _WITHOUT_EFFECT.split():
            given.pop(name, None)
        model, options = given.pop("self"), given.pop("solver_options", {})
        return solve(model, **given, **options)

    return dispatch


linopy.Model.solve = _taking_our_name(linopy.Model.solve)
