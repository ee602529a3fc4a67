"""A persistent solver for Pyomo: `SolverFactory("linprog")`, once this is imported."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from typing import Any

from pyomo.common.collections import ComponentMap
from pyomo.common.config import Bool, ConfigValue
from pyomo.contrib.solver.common import util as errors
from pyomo.contrib.solver.common.base import Availability, PersistentSolverBase
from pyomo.contrib.solver.common.config import PersistentSolverConfig
from pyomo.contrib.solver.common.factory import SolverFactory
from pyomo.contrib.solver.common.persistent import PersistentSolverMixin, PersistentSolverUtils
from pyomo.contrib.solver.common.results import Results, SolutionStatus, TerminationCondition
from pyomo.contrib.solver.common.solution_loader import PersistentSolutionLoader

from . import __version__
from ._backend import Ending, WarmSolver, ending_of, has_usable_point, settings_for
from ._pyomo_mirror import Mirror
from ._result import ExitFlag, Result

__all__ = ["Linprog"]

_CONDITIONS = {
    Ending.OPTIMAL: TerminationCondition.convergenceCriteriaSatisfied,
    Ending.INFEASIBLE: TerminationCondition.provenInfeasible,
    Ending.UNBOUNDED: TerminationCondition.unbounded,
    Ending.TIME_LIMIT: TerminationCondition.maxTimeLimit,
    Ending.ITERATION_LIMIT: TerminationCondition.iterationLimit,
    Ending.FAILED: TerminationCondition.error,
}


class _Config(PersistentSolverConfig):
    def __init__(self, *arguments: Any, **keywords: Any) -> None:
        super().__init__(*arguments, **keywords)
        description = "If True, integer variables are treated as continuous ones."
        self.declare("relax_integrality", ConfigValue(False, Bool, description))


class _Loader(PersistentSolutionLoader):
    def __init__(self, solver: Linprog, model: Any) -> None:
        # The base's constructor takes other arguments from one version of Pyomo to the next.
        self._solver, self._pyomo_model, self._valid = solver, model, True

    def get_number_of_solutions(self) -> int:
        self._assert_solution_still_valid()
        return int(self._solver._result is not None and has_usable_point(self._solver._result))


class Linprog(PersistentSolverMixin, PersistentSolverUtils, PersistentSolverBase):
    """Solving a model again passes on only what changed, and starts from the last basis.

    `solver_options`, or `options` in `pyomo.environ`'s interface, are linprog's options and
    `relax_integrality`.
    """

    CONFIG = _Config()

    def __init__(self, treat_fixed_vars_as_params: bool = True, **config: Any) -> None:
        PersistentSolverBase.__init__(self, **config)
        self._last_results_object: Any = None
        self._forget_model(treat_fixed_vars_as_params)

    def available(self) -> Any:
        return Availability.FullLicense

    def version(self) -> tuple[int, ...]:
        return tuple(map(int, re.findall(r"\d+", __version__)))

    def solve(self, model: Any, **config: Any) -> Any:
        try:
            return super().solve(model, **config)
        finally:
            self._active_config = self.config  # Pyomo leaves that of a failed solve in place

    def set_instance(self, model: Any) -> None:
        active = self._active_config
        self._forget_model(self._treat_fixed_vars_as_params)
        self._active_config = active
        self.add_block(model)
        self._model = model

    def _forget_model(self, treat_fixed_vars_as_params: bool) -> None:
        PersistentSolverUtils.__init__(self, treat_fixed_vars_as_params)
        self._mirror, self._solver = Mirror(), WarmSolver()
        self._ordered_sets: set[Any] = set()
        self._outdate()

    def _outdate(self) -> None:
        self._result: Result | None = None
        if self._last_results_object is not None:
            self._last_results_object.solution_loader.invalidate()

    # Pyomo finds the changes, and reports them here.

    def _edit(self) -> Mirror:
        self._outdate()
        return self._mirror

    def _add_variables(self, variables: list[Any]) -> None:
        self._edit().set_variables(variables)

    def _update_variables(self, variables: list[Any]) -> None:
        self._edit().set_variables(variables)

    def _remove_variables(self, variables: list[Any]) -> None:
        self._edit().remove_variables(variables)

    def _add_constraints(self, cons: list[Any]) -> None:
        self._edit().add_constraints(cons)

    def _remove_constraints(self, cons: list[Any]) -> None:
        self._edit().remove_constraints(cons)

    def _set_objective(self, obj: Any) -> None:
        self._edit().set_objective(obj)

    def update_parameters(self) -> None:
        self._edit().reread_parameters()

    def _add_parameters(self, params: list[Any]) -> None:
        """Parameters are read through the expressions that hold them."""

    def _remove_parameters(self, params: list[Any]) -> None:
        """As above."""

    def _add_sos_constraints(self, cons: list[Any]) -> None:
        self._ordered_sets.update(cons)

    def _remove_sos_constraints(self, cons: list[Any]) -> None:
        self._ordered_sets.difference_update(cons)

    # Solving

    def _solve(self) -> Any:
        config = self._active_config
        options = config.solver_options.value()
        if not Bool(options.pop("relax_integrality", config.relax_integrality)):
            self._mirror.refuse_integers()
            for ordered_set in self._ordered_sets:
                raise errors.IncompatibleModelError(
                    f"linprog has no special ordered sets, such as {ordered_set.name}"
                )
        problem = self._mirror.synchronize()
        lines: list[str] = []

        def log(line: str) -> None:
            lines.append(line + "\n")
            for stream in config.tee:
                stream.write(lines[-1])
                stream.flush()

        limits = {"time_limit": config.time_limit, "threads": config.threads}
        settings = settings_for(options, log=True, **limits)
        config.timer.start("optimize")
        try:
            result = self._result = self._solver.solve(problem, settings, log)
        finally:
            config.timer.stop("optimize")
        return self._report(result, "".join(lines))

    def _report(self, result: Result, log: str) -> Any:
        config, has_point = self._active_config, has_usable_point(result)
        results = Results()
        results.solver_name, results.solver_version = self.name, self.version()
        results.solver_config, results.solver_log = config, log
        results.solution_loader = _Loader(self, self._model)
        results.termination_condition = _CONDITIONS[ending_of(result)]
        results.extra_info.iteration_count = result.output.iterations
        results.extra_info.message = result.output.message
        if has_point:
            results.solution_status = SolutionStatus["optimal" if result.success else "feasible"]
        if has_point and self._objective is not None:
            results.incumbent_objective = result.fval
        if self._objective is not None and result.exitflag in (ExitFlag.OPTIMAL, ExitFlag.LIMIT):
            results.objective_bound = result.fval if result.success else result.dual_bound
        if config.raise_exception_on_nonoptimal_result and not result.success:
            raise _explained(errors.NoOptimalSolutionError, result)
        if config.load_solutions:
            if not has_point:
                raise _explained(errors.NoFeasibleSolutionError, result)
            loader = results.solution_loader
            getattr(loader, "load_solution", loader.load_vars)()  # Pyomo 6.9 has only the latter
        return results

    def _get_primals(self, vars_to_load: Sequence[Any] | None = None) -> Any:
        if self._result is None or not has_usable_point(self._result):
            raise errors.NoSolutionError()
        return self._by_variable(self._result.x, vars_to_load)

    def _get_reduced_costs(self, vars_to_load: Sequence[Any] | None = None) -> Any:
        if self._result is None or not self._result.success or self._result.reduced_costs is None:
            raise errors.NoReducedCostsError()
        return self._by_variable(self._result.reduced_costs, vars_to_load)

    def _get_duals(self, cons_to_load: Sequence[Any] | None = None) -> dict[Any, float]:
        if self._result is None or not self._result.success or self._result.shadow_prices is None:
            raise errors.NoDualsError()
        prices, rows = self._result.shadow_prices.tolist(), self._mirror.row_positions
        return {con: prices[rows[con]] for con in (rows if cons_to_load is None else cons_to_load)}

    def _by_variable(self, array: Any, variables: Iterable[Any] | None) -> Any:
        values, positions = array.tolist(), self._mirror.positions
        chosen = self._mirror.variables.values() if variables is None else variables
        return ComponentMap((variable, values[positions[id(variable)]]) for variable in chosen)


def _explained(kind: Any, result: Result) -> Any:
    return kind(f"{result.output.message} {kind.default_message}")


SolverFactory.register("linprog", doc="Persistent interface to linprog")(Linprog)
