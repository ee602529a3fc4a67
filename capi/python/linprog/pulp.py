"""A solver for PuLP 2.8 to 4: `model.solve(LINPROG())`."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from operator import attrgetter
from typing import Any, NamedTuple

import numpy as np
import pulp

from ._backend import (
    Ending,
    can_start_warm,
    ending_of,
    has_usable_point,
    integer_complaint,
    log_to,
    lower_of,
    settings_for,
    stack_rows,
    upper_of,
)
from ._problem import FilePath, Problem
from ._result import Basis, BasisStatus, Result

__all__ = ["LINPROG", "Solved"]

# From version 4 on, a solve returns statistics with a finer status, and leaves none in the model.
_IS_PULP_4 = hasattr(pulp, "LpSolveStatus")

# The status's name from version 4 on, and before.
_STATUSES = {
    Ending.OPTIMAL: ("Optimal", "Optimal"),
    Ending.INFEASIBLE: ("Infeasible", "Infeasible"),
    Ending.UNBOUNDED: ("Unbounded", "Unbounded"),
    Ending.TIME_LIMIT: ("TimeLimit", "NotSolved"),
    Ending.ITERATION_LIMIT: ("IterationLimit", "NotSolved"),
    Ending.FAILED: ("NumericalError", "Undefined"),
}


class Solved(NamedTuple):
    """A model's `solverModel` after a solve. The problem has PuLP's names."""

    problem: Problem
    result: Result


class LINPROG(pulp.LpSolver):
    """The arguments are those of PuLP's other solvers. Further keywords are linprog's options.

    `mip=False` solves the relaxation of a model with integer variables. With `warmStart`, and in
    `model.resolve()`, the simplex goes on from the basis of the model's last solve. The gaps
    concern integer programs, and have no effect.
    """

    name = "LINPROG"

    def __init__(
        self,
        mip: bool = True,
        msg: bool = True,
        timeLimit: float | None = None,
        threads: int | None = None,
        logPath: FilePath | None = None,
        warmStart: bool | None = None,
        gapRel: float | None = None,
        gapAbs: float | None = None,
        options: Sequence[str] | None = None,
        **settings: Any,
    ) -> None:
        super().__init__(
            mip=mip,
            msg=msg,
            timeLimit=timeLimit,
            options=options,
            threads=threads,
            logPath=logPath,
            warmStart=warmStart,
            **settings,
        )

    def available(self) -> bool:
        return True

    def copy(self) -> LINPROG:
        twin = type(self)(self.mip, self.msg, self.timeLimit, options=list(self.options))
        twin.optionsDict.update(self.optionsDict)
        return twin

    def actualSolve(self, lp: Any) -> Any:
        return self._solve(lp, warm=self.optionsDict.get("warmStart", False))

    def actualResolve(self, lp: Any) -> Any:
        lp.solver = self
        return self._solve(lp, warm=True)

    def _solve(self, lp: Any, warm: bool) -> Any:
        started = pulp.apis.core.clocks() if _IS_PULP_4 else None
        variables, (names, constraints) = lp.variables(), _constraints(lp)
        self._refuse_what_is_not_linear(lp, variables)
        earlier = getattr(lp, "solverModel", None)
        path = self.optionsDict.get("logPath")
        try:
            settings = self._settings(log=bool(self.msg or path))
            problem = _problem(lp, variables, constraints)
            problem.variable_names, problem.row_names = [v.name for v in variables], names
            if warm and isinstance(earlier, Solved) and can_start_warm(settings):
                problem.basis = _carried_basis(earlier, problem)
            with log_to(self.msg, path) as log:
                result = problem.solve(settings, log=log)
        except ValueError as cause:
            raise pulp.PulpSolverError(f"{self.name}: {cause}") from cause
        lp.solverModel = Solved(problem, result)
        _store(result, variables, constraints)
        status, old_status = _STATUSES[ending_of(result)]
        if _IS_PULP_4:
            bound = result.fval if result.success else None
            code, found = pulp.LpSolveStatus[status], has_usable_point(result)
            return self.buildStats(lp, code, found, start=started, best_bound=bound)
        lp.resolveOK = True
        if old_status != "NotSolved":
            lp.assignStatus(getattr(pulp, f"LpStatus{old_status}"))
        elif has_usable_point(result):
            lp.assignStatus(pulp.LpStatusNotSolved, pulp.LpSolutionIntegerFeasible)
        else:
            lp.assignStatus(pulp.LpStatusNotSolved, pulp.LpSolutionNoSolutionFound)
        return lp.status

    def _settings(self, log: bool) -> dict[str, Any]:
        given = {k: v for k, v in self.optionsDict.items() if k not in ("logPath", "warmStart")}
        for option in self.options:
            name, _, value = option.replace("=", " ").strip().partition(" ")
            given[name] = value.strip()
        return settings_for(given, log=log, time_limit=self.timeLimit)

    def _refuse_what_is_not_linear(self, lp: Any, variables: list[Any]) -> None:
        if not self.mip:
            return
        integers = [variable for variable in variables if variable.cat == pulp.LpInteger]
        lower, upper = _bounds(integers)
        if why := integer_complaint(lower, upper, lambda k: integers[k].name, "pass mip=False"):
            raise pulp.PulpSolverError(why)
        if lp.has_sos() if hasattr(lp, "has_sos") else lp.sos1 or lp.sos2:
            raise pulp.PulpSolverError(
                "linprog has no special ordered sets. To solve without them, pass mip=False."
            )


def _constraints(lp: Any) -> tuple[list[str], list[Any]]:
    """The names, and the constraints."""
    if _IS_PULP_4:
        constraints = lp.constraints()
        return [row.name or f"_C{i}" for i, row in enumerate(constraints, 1)], constraints
    by_name = lp._constraints if hasattr(lp, "_constraints") else lp.constraints
    return list(by_name), list(by_name.values())


def _bounds(variables: list[Any]) -> tuple[list[float], list[float]]:
    return [lower_of(v.lowBound) for v in variables], [upper_of(v.upBound) for v in variables]


def _problem(lp: Any, variables: list[Any], rows: list[Any]) -> Problem:
    key: Callable[[Any], int] = attrgetter("id") if _IS_PULP_4 else id  # names may repeat
    positions = {key(variable): j for j, variable in enumerate(variables)}

    def terms(expression: Any) -> tuple[list[int], list[float]]:
        pairs = list(expression.items())
        return [positions[key(v)] for v, _ in pairs], [float(value) for _, value in pairs]

    objective = lp.objective
    costs = np.zeros(len(variables))
    if objective is not None:
        used, values = terms(objective)
        costs[used] = values
    lower, upper = _bounds(variables)
    problem = Problem(costs, lb=lower, ub=upper, maximize=lp.sense == pulp.LpMaximize)
    problem.constant = 0 if objective is None else objective.constant
    problem.set_rows(
        stack_rows(map(terms, rows), len(variables)),
        [lower_of(row.getLb()) for row in rows],
        [upper_of(row.getUb()) for row in rows],
    )
    return problem


def _carried_basis(earlier: Solved, problem: Problem) -> Basis | None:
    """Goes by name, because PuLP 3 sorts the variables anew for each solve."""
    before, basis = earlier.problem, earlier.result.basis
    if basis is None:
        return None

    def carry(old_names: Any, statuses: Any, names: Any, if_new: BasisStatus) -> Any:
        known = dict(zip(old_names or (), statuses, strict=True))
        return np.array([known.get(name, if_new) for name in names or ()], np.int8)

    return Basis(
        carry(before.variable_names, basis.variables, problem.variable_names, BasisStatus.AT_LOWER),
        carry(before.row_names, basis.rows, problem.row_names, BasisStatus.BASIC),
    )


def _store(result: Result, variables: list[Any], constraints: list[Any]) -> None:
    """What this solve did not find becomes None, so that no value of an earlier one remains."""

    def listed(values: Any, found: bool, size: int) -> Any:
        return values.tolist() if found and values is not None else [None] * size

    has_point, n, m = has_usable_point(result), len(variables), len(constraints)
    x, costs = listed(result.x, has_point, n), listed(result.reduced_costs, result.success, n)
    for variable, value, cost in zip(variables, x, costs, strict=True):
        variable.varValue, variable.dj = value, cost
    activities = listed(result.row_activities, has_point, m)
    prices = listed(result.shadow_prices, result.success, m)
    for constraint, activity, price in zip(constraints, activities, prices, strict=True):
        constraint.slack = None if activity is None else -float(constraint.constant) - activity
        constraint.pi = price


# For pulp.getSolver("LINPROG"), and for solvers that were saved as JSON.
if hasattr(pulp, "addSolver"):
    pulp.addSolver(LINPROG)
else:
    pulp.apis._all_solvers.append(LINPROG)
