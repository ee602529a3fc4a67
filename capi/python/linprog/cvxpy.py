"""A solver for CVXPY: `problem.solve(solver=LINPROG())`."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any, NamedTuple

import cvxpy.settings as keys
import numpy as np
from cvxpy.error import SolverError
from cvxpy.reductions.solution import Solution, failure_solution
from cvxpy.reductions.solvers.conic_solvers.conic_solver import ConicSolver
from cvxpy.reductions.solvers.utilities import extract_dual_value, get_dual_values

from . import __version__
from ._arrays import Floats
from ._backend import Ending, WarmSolver, ending_of, integer_complaint, settings_for
from ._problem import Problem
from ._result import Result

__all__ = ["LINPROG"]

_STATUSES = {
    Ending.OPTIMAL: keys.OPTIMAL,
    Ending.INFEASIBLE: keys.INFEASIBLE,
    Ending.UNBOUNDED: keys.UNBOUNDED,
    Ending.TIME_LIMIT: keys.USER_LIMIT,
    Ending.ITERATION_LIMIT: keys.USER_LIMIT,
}

# CVXPY reads these itself, and then passes them on with the solver's own.
_OPTIONS_OF_CVXPY = ("use_quad_obj", "canon_backend", "low", "high", "eps", "max_iters")


class _Solved(NamedTuple):
    problem: Problem
    result: Result


@dataclass
class _Kept:
    """What a CVXPY problem remembers between solves."""

    problem: Problem | None = None
    matrix: Any = None
    solver: WarmSolver = field(default_factory=WarmSolver)

    def load(self, data: dict[str, Any], lower: Floats, upper: Floats) -> Problem:
        """While the matrix stays the same, so do the problem and the factors of its basis."""
        matrix, row_upper = data[keys.A], data[keys.B]
        is_equality = np.arange(len(row_upper)) < data[ConicSolver.DIMS].zero
        row_lower = np.where(is_equality, row_upper, -np.inf)
        if self.problem is None or (matrix != self.matrix).nnz > 0:
            problem = Problem(data[keys.C], lb=lower, ub=upper)
            problem.set_rows(matrix, row_lower, row_upper)
            self.problem, self.matrix = problem, matrix
        else:
            variables = np.arange(len(lower))
            self.problem.change_costs(variables, data[keys.C])
            self.problem.change_bounds(variables, lower, upper)
            self.problem.change_row_sides(np.arange(len(row_upper)), row_lower, row_upper)
        return self.problem


class LINPROG(ConicSolver):
    """Solves what CVXPY can reduce to a linear program.

    Further keywords of `solve` are linprog's options, `time_limit` in seconds, and
    `relax_integrality`. `problem.solver_stats.extra_stats` is the `linprog.Result`.
    """

    MIP_CAPABLE = True  # so that the relaxation can be asked for
    MI_SUPPORTED_CONSTRAINTS = ConicSolver.SUPPORTED_CONSTRAINTS
    BOUNDED_VARIABLES = True

    # CVXPY drops the compiled problem and the warm start when the solver differs from the last.
    def __eq__(self, other: object) -> bool:
        return type(other) is type(self)

    def __hash__(self) -> int:
        return hash(type(self))

    def name(self) -> str:
        return "LINPROG"

    def import_solver(self) -> None:
        """The library is loaded with this package."""

    def cite(self, data: object) -> str:
        return f"@misc{{linprog,\n  title = {{linprog {__version__}}}\n}}"

    def solve_via_data(
        self,
        data: dict[str, Any],
        warm_start: bool,
        verbose: bool,
        solver_opts: dict[str, Any] | None,
        solver_cache: dict[str, Any] | None = None,
    ) -> _Solved:
        options = {k: v for k, v in (solver_opts or {}).items() if k not in _OPTIONS_OF_CVXPY}
        lower, upper = _bounds(data, relax=options.pop("relax_integrality", False))
        time_limit = options.pop("time_limit", None)
        settings = settings_for(options, log=verbose, time_limit=time_limit)
        cache = {} if solver_cache is None else solver_cache
        if not warm_start or self.name() not in cache:
            cache[self.name()] = _Kept()
        kept = cache[self.name()]
        problem = kept.load(data, lower, upper)
        return _Solved(problem, kept.solver.solve(problem, settings))

    def invert(self, solution: _Solved, inverse_data: Any) -> Any:
        problem, result = solution
        status = _STATUSES.get(ending_of(result))
        if status is None:
            raise SolverError(f"Solver '{self.name()}' failed. {result.output.message}")
        statistics = {
            keys.SOLVE_TIME: result.seconds,
            keys.NUM_ITERS: result.output.iterations,
            keys.EXTRA_STATS: result,
        }
        constraints = inverse_data[self.EQ_CONSTR] + inverse_data[self.NEQ_CONSTR]

        def by_constraint(multipliers: Floats) -> Any:
            return get_dual_values(multipliers, extract_dual_value, constraints)

        if status not in keys.SOLUTION_PRESENT:
            failure = failure_solution(status, statistics)
            if result.farkas_rows is not None:
                failure.dual_vars = by_constraint(result.farkas_rows)
            return failure
        # At a limit CVXPY wants a point, even where there is none yet.
        x = np.full(problem.num_variables, np.nan) if result.x is None else result.x
        prices = result.shadow_prices
        duals = by_constraint(np.full(problem.num_rows, np.nan) if prices is None else 0 - prices)
        value = np.nan if result.fval is None else result.fval + inverse_data[keys.OFFSET]
        return Solution(status, value, {inverse_data[self.VAR_ID]: x}, duals, statistics)


def _bounds(data: dict[str, Any], relax: bool) -> tuple[Floats, Floats]:
    size, program = len(data[keys.C]), data[keys.PARAM_PROB]
    lower, upper = (
        np.full(size, absent) if given is None else np.array(given, np.float64)
        for given, absent in ((program.lower_bounds, -np.inf), (program.upper_bounds, np.inf))
    )
    booleans = [int(index[0]) for index in program.x.boolean_idx]
    lower[booleans], upper[booleans] = lower[booleans].clip(min=0), upper[booleans].clip(max=1)
    integers = booleans + [int(index[0]) for index in program.x.integer_idx]

    def name_of(k: int) -> str:
        starts = program.var_id_to_col
        before = (v for v in program.variables if starts[v.id] <= integers[k])
        return str(max(before, key=lambda variable: starts[variable.id]).name())

    remedy = "pass relax_integrality=True"
    if not relax and (why := integer_complaint(lower[integers], upper[integers], name_of, remedy)):
        raise SolverError(why)
    return lower, upper
