"""The contestants. Each takes a model's arrays, solves it, and says what it found."""

from __future__ import annotations

import ctypes
import ctypes.util
import importlib.util
import os
from collections.abc import Callable
from functools import cache, partial
from typing import Any, NamedTuple

import numpy as np
from models import Model

import linprog


class Finding(NamedTuple):
    verdict: str  # "optimal", "no optimum", or what went wrong
    objective: float = np.nan
    iterations: int = 0


Solver = Callable[[Model], Finding]


def _finding(is_optimal: bool, has_no_optimum: bool, objective: float, iterations: int) -> Finding:
    if is_optimal:
        return Finding("optimal", objective, iterations)
    return Finding("no optimum" if has_no_optimum else "gave up", np.nan, iterations)


def as_linprog(model: Model) -> linprog.Problem:
    problem = linprog.Problem(model.cost, lb=model.lower, ub=model.upper)
    problem.set_rows(model.matrix, model.row_lower, model.row_upper)
    return problem


def solve_by_linprog(options: dict[str, str], model: Model) -> Finding:
    result = as_linprog(model).solve({"Display": "off", **options})
    no_optimum = result.exitflag in (-2, -3, -5)
    return _finding(result.success, no_optimum, result.fval or 0.0, result.output.iterations)


def as_highs(options: dict[str, str], model: Model) -> Any:
    import highspy

    highs = highspy.Highs()
    highs.silent()
    for name, value in options.items():
        if highs.setOptionValue(name, value) != highspy.HighsStatus.kOk:
            raise ValueError(f"this HiGHS does not have {name}={value}")
    a = model.matrix
    rows, columns = a.shape
    by_columns, minimise, offset = 1, 1, 0.0
    highs.passModel(
        *(columns, rows, a.nnz, by_columns, minimise, offset),
        *(model.cost, model.lower, model.upper, model.row_lower, model.row_upper),
        *(a.indptr, a.indices, a.data, np.zeros(columns, np.int32)),
    )
    return highs


def _solve_by_highs(options: dict[str, str], model: Model) -> Finding:
    highs = as_highs(options, model)
    highs.run()
    status, info = highs.getModelStatus().name, highs.getInfo()
    return _finding(
        status == "kOptimal",
        status in ("kInfeasible", "kUnbounded", "kUnboundedOrInfeasible"),
        info.objective_function_value,
        info.simplex_iteration_count + info.ipm_iteration_count,
    )


@cache
def _load_clp() -> ctypes.CDLL | None:
    name = ctypes.util.find_library("Clp")
    if name is None:
        return None
    clp = ctypes.CDLL(name)
    clp.Clp_newModel.restype = ctypes.c_void_p
    clp.Clp_objectiveValue.restype = ctypes.c_double
    return clp


def _solve_by_clp(clp: ctypes.CDLL, method: str, model: Model) -> Finding:
    a = model.matrix
    arrays = [a.indptr.astype(np.intc, copy=False), a.indices.astype(np.intc, copy=False), a.data]
    arrays += [model.lower, model.upper, model.cost, model.row_lower, model.row_upper]
    handle = ctypes.c_void_p(clp.Clp_newModel())
    clp.Clp_setLogLevel(handle, 0)
    clp.Clp_loadProblem(handle, a.shape[1], a.shape[0], *(array.ctypes for array in arrays))
    getattr(clp, method)(handle)
    status, objective = clp.Clp_status(handle), clp.Clp_objectiveValue(handle)
    finding = _finding(status == 0, status in (1, 2), objective, clp.Clp_numberIterations(handle))
    clp.Clp_deleteModel(handle)
    return finding


def installed_peers() -> dict[str, Solver]:
    """Interior points cross over only when they must, as ours does."""
    peers: dict[str, Solver] = {}
    if importlib.util.find_spec("highspy"):
        importlib.import_module("highspy")  # here, so that no solve is charged for it
        interior = {"run_crossover": "choose"}
        peers["highs"] = partial(_solve_by_highs, {"solver": "simplex"})
        peers["highs-ipx"] = partial(_solve_by_highs, {"solver": "ipx", **interior})
        if importlib.util.find_spec("highspy_extras"):
            on_every_core = {"parallel": "on", "threads": str(len(os.sched_getaffinity(0)))}
            peers["highs-hipo"] = partial(
                _solve_by_highs, {"solver": "hipo", **interior, **on_every_core}
            )
    if clp := _load_clp():
        peers["clp"] = partial(_solve_by_clp, clp, "Clp_initialSolve")
        peers["clp-dual"] = partial(_solve_by_clp, clp, "Clp_initialDualSolve")
    return peers
