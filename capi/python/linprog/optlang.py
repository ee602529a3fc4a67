"""An interface for optlang and COBRApy: `model.solver = linprog.optlang`.

optlang wants a model, its variables and its expressions to come from one module. The live
`linprog.Problem` alone holds a model's coefficients; expressions are made from it on demand.
"""

from __future__ import annotations

import math
import operator
import warnings
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any

import numpy as np
from optlang import interface, symbolics
from optlang.exceptions import ContainerAlreadyContains

from ._backend import (
    Ending,
    Terms,
    WarmSolver,
    ending_of,
    integer_complaint,
    lower_of,
    stack_rows,
    upper_of,
)
from ._optlang_configuration import Configuration
from ._optlang_parts import (
    LastValues,
    check_new_names,
    described,
    linear_parts,
    position,
    remove_from,
    sides_of,
    sum_of,
)
from ._problem import Problem
from ._result import Result

__all__ = ["Configuration", "Constraint", "Model", "Objective", "Variable"]

_STATUSES = {
    Ending.OPTIMAL: interface.OPTIMAL,
    Ending.INFEASIBLE: interface.INFEASIBLE,
    Ending.UNBOUNDED: interface.UNBOUNDED,
    Ending.TIME_LIMIT: interface.TIME_LIMIT,
    Ending.ITERATION_LIMIT: interface.ITERATION_LIMIT,
    Ending.FAILED: interface.NUMERIC,
}

# Up to this many, a call for each number is quicker than making arrays of them.
_MOST_SINGLE_EDITS = 8


class Variable(interface.Variable):
    problem: Any = None  # SymPy sets the name before optlang sets this

    def _set_type(self, kind: str) -> None:
        interface.Variable.type.fset(self, kind)
        if self.problem is not None:
            self.problem._note_type(self)
            self.set_bounds(self.lb, self.ub)

    def _set_name(self, name: str) -> None:
        if self.problem is not None:
            self.problem._prepare_renaming(self, name, self.problem.variables)
        interface.Variable.name.fset(self, name)

    type = property(interface.Variable.type.fget, _set_type)
    name = property(interface.Variable.name.fget, _set_name)

    def _get_primal(self) -> Any:
        x = self.problem._value("x", position(self.problem._variables, self))
        if x is None:
            return None
        return float(self.problem._tidied(x, lower_of(self.lb), upper_of(self.ub)))

    @property
    def dual(self) -> Any:
        if self.problem is None:
            return None
        return self.problem._value("reduced_costs", position(self.problem._variables, self))


class _Linear:
    """What a constraint and the objective share: an expression that may be in a model."""

    _problem: Model | None
    _expression: Any
    expression: Any

    def _get_problem(self) -> Model | None:
        return self._problem

    def _set_problem(self, model: Model | None) -> None:
        if model is None:
            self._expression = self.expression  # the last chance to read it
        self._problem = model

    problem = property(_get_problem, _set_problem)

    def _model(self) -> Model:
        if self._problem is not None:
            self._problem.update()
        if self._problem is None:
            raise ValueError(f"the {type(self).__name__.lower()} is not in a model")
        return self._problem

    def _replace(self, expression: Any) -> None:
        raise NotImplementedError

    def _apply(self, operation: Callable[[Any, Any], Any], other: Any) -> Any:
        expression = operation(self.expression, other)
        linear_parts(expression)
        self._replace(expression)
        return self

    def __iadd__(self, other: Any) -> Any:
        return self._apply(operator.add, other)

    def __isub__(self, other: Any) -> Any:
        return self._apply(operator.sub, other)

    def __imul__(self, other: Any) -> Any:
        return self._apply(operator.mul, other)

    def __itruediv__(self, other: Any) -> Any:
        return self._apply(operator.truediv, other)


class Constraint(_Linear, interface.Constraint):
    _INDICATOR_CONSTRAINT_SUPPORT = False

    def __init__(self, expression: Any, *arguments: Any, **keywords: Any) -> None:
        super().__init__(expression, *arguments, **keywords)
        if not keywords.get("sloppy"):
            linear_parts(self._expression)

    def _set_lb(self, lb: float | None) -> None:
        self._check_valid_lower_bound(lb)
        if self._problem is not None:
            self._problem._live.change_row_sides(self._row, lower=lower_of(lb))
        self._lb = lb

    def _set_ub(self, ub: float | None) -> None:
        self._check_valid_upper_bound(ub)
        if self._problem is not None:
            self._problem._live.change_row_sides(self._row, upper=upper_of(ub))
        self._ub = ub

    def _set_name(self, name: str) -> None:
        if self._problem is not None:
            self._problem._prepare_renaming(self, name, self._problem.constraints)
        interface.Constraint.name.fset(self, name)

    lb = property(interface.Constraint.lb.fget, _set_lb)
    ub = property(interface.Constraint.ub.fget, _set_ub)
    name = property(interface.Constraint.name.fget, _set_name)

    @property
    def primal(self) -> float | None:
        return None if self._problem is None else self._problem._value("row_activities", self._row)

    @property
    def dual(self) -> float | None:
        return None if self._problem is None else self._problem._value("shadow_prices", self._row)

    def set_linear_coefficients(self, coefficients: Mapping[Variable, Any]) -> None:
        model = self._model()
        model._change_row(self._row, *model._terms(coefficients))

    def get_linear_coefficients(self, variables: Iterable[Variable]) -> dict[Variable, float]:
        model = self._model()
        row = dict(zip(*model._row_terms(self._row), strict=True))
        return {v: row.get(position(model._variables, v), 0.0) for v in variables}

    @property
    def _row(self) -> int:
        return position(self.problem._constraints, self)

    def _get_expression(self) -> Any:
        if self._problem is None:
            return self._expression
        return sum_of(self._problem._variables, *self._problem._row_terms(self._row))

    def _take_constant(self, constant: float) -> None:
        if constant != 0:
            self._lb = None if self._lb is None else self._lb - constant
            self._ub = None if self._ub is None else self._ub - constant

    def _replace(self, expression: Any) -> None:
        self._expression = expression
        if self._problem is not None:
            model, (coefficients, constant) = self._model(), linear_parts(expression)
            model._adopt(coefficients)
            old = {model._variables[j]: 0.0 for j in model._row_terms(self._row)[0]}
            self.set_linear_coefficients(old | coefficients)
            self._take_constant(constant)
            model._live.change_row_sides(self._row, lower_of(self._lb), upper_of(self._ub))


class Objective(_Linear, interface.Objective):
    def __init__(self, expression: Any, *arguments: Any, **keywords: Any) -> None:
        super().__init__(expression, *arguments, **keywords)
        self._is_outdated = False
        if not keywords.get("sloppy"):
            linear_parts(self._expression)

    def _set_direction(self, direction: str) -> None:
        interface.Objective.direction.fset(self, direction)
        if self._problem is not None:
            self._problem._live.maximize = direction == "max"

    direction = property(interface.Objective.direction.fget, _set_direction)

    @property
    def value(self) -> float | None:
        if self._problem is None or self._problem.result is None:
            return None
        value = self._problem.result.fval
        return math.nan if value is None else value

    def set_linear_coefficients(self, coefficients: Mapping[Variable, Any]) -> None:
        model = self._model()
        positions, values = model._terms(coefficients)
        if len(positions) > _MOST_SINGLE_EDITS or not math.isfinite(sum(values)):
            model._live.change_costs(positions, values)
        else:
            for j, cost in zip(positions, values, strict=True):
                model._live.change_costs(j, cost)
        self._is_outdated = True

    def get_linear_coefficients(self, variables: Iterable[Variable]) -> dict[Variable, float]:
        model = self._model()
        costs = model._live.f
        return {v: float(costs[position(model._variables, v)]) for v in variables}

    def _get_expression(self) -> Any:
        if self._problem is not None and self._is_outdated:
            costs, constant = self._problem._live.f, self._problem._live.constant
            used = np.flatnonzero(costs)
            terms = sum_of(self._problem._variables, used.tolist(), costs[used].tolist())
            self._expression = terms + constant if constant else terms
            self._is_outdated = False
        return self._expression

    def _replace(self, expression: Any) -> None:
        self._expression = expression
        if self._problem is not None:
            self._problem.objective = self


class Model(interface.Model):
    """`problem` is the live `linprog.Problem`, and `result` the last `linprog.Result`."""

    _objective: Objective

    def _initialize_problem(self) -> None:
        self._live = Problem([], maximize=True)  # as optlang's first objective does
        self._solver = WarmSolver()
        self.result: Result | None = None
        self._last = LastValues(None)
        self._integers: dict[int, Variable] = {}
        self._are_names_passed = False

    def _initialize_model_from_problem(self, problem: Problem) -> None:
        if not isinstance(problem, Problem):
            raise TypeError(f"expected a linprog.Problem, not {type(problem).__name__}")
        self._initialize_problem()
        self._live = problem
        for name, lb, ub in described("x", problem.variable_names, problem.lb, problem.ub):
            interface.Model._add_variables(self, [Variable(name, lb=lb, ub=ub)])
        for j in np.flatnonzero(problem.integer_marks).tolist():
            self._variables[j]._type = "integer"
            self._note_type(self._variables[j])
        for name, lb, ub in described("r", problem.row_names, problem.row_lower, problem.row_upper):
            constraint = Constraint(symbolics.Zero, lb=lb, ub=ub, name=name, sloppy=True)
            interface.Model._add_constraints(self, [constraint], sloppy=True)
        self._objective._direction = "max" if problem.maximize else "min"
        self._objective._is_outdated = True

    @property
    def problem(self) -> Problem:
        """For looking, analysing and writing. Changes belong in the model."""
        self.update()
        if not self._are_names_passed:
            self._live.variable_names = self._variables.keys()
            self._live.row_names = self._constraints.keys()
            self._are_names_passed = True
        return self._live

    @property
    def is_integer(self) -> bool:
        """Whether there are integer variables that count as such."""
        self.update()
        return bool(self._integers) and not self.configuration.relax_integrality

    def _set_objective(self, objective: Objective) -> None:
        self.update()
        coefficients, constant = linear_parts(objective.expression)
        self._adopt(coefficients)
        costs = np.zeros(len(self._variables))
        positions, values = self._terms(coefficients)
        costs[list(positions)] = values
        self._objective.problem = objective.problem = None
        self._live.change_costs(np.arange(len(costs)), costs)
        self._live.constant, self._live.maximize = constant, objective.direction == "max"
        self._objective, objective.problem = objective, self

    objective = property(interface.Model.objective.fget, _set_objective)

    def optimize(self) -> str:
        self.update()
        if self.is_integer:
            integers = list(self._integers.values())
            remedy = "set configuration.relax_integrality"
            if why := integer_complaint(*sides_of(integers), lambda k: integers[k].name, remedy):
                raise ValueError(why)
        if self.configuration.presolve is True:
            self._solver = WarmSolver()
        self.result = self._solver.solve(self._live, self.configuration._settings())
        self._last = LastValues(self.result)
        status: str = _STATUSES[ending_of(self.result)]
        self._status = status
        return status

    def to_lp(self) -> str:
        with warnings.catch_warnings():  # str(model) comes here, and should not warn of names
            warnings.simplefilter("ignore")
            return self.problem.to_text("lp", plain=True)

    @classmethod
    def from_lp(cls, lp_form: str) -> Model:
        return cls(problem=Problem.parse(lp_form))

    def __getstate__(self) -> dict[str, Any]:
        return {
            "problem": self.problem,
            "name": self.name,
            "objective_name": self.objective.name,
            "types": {variable.name: variable.type for variable in self._integers.values()},
            "configuration": self.configuration.__getstate__(),
            "solved": (self._status, self.result, self._last),
        }

    def __setstate__(self, state: dict[str, Any]) -> None:
        interface.Model.__init__(self, name=state["name"], problem=state["problem"].copy())
        self.objective.name = state["objective_name"]
        for name, kind in state["types"].items():
            self._variables[name]._type = kind
        self.configuration = Configuration(self, **state["configuration"])
        self._status, self.result, self._last = state["solved"]

    # The values of the last solve

    def _values(self, kind: str, size: int) -> Any:
        if kind in ("reduced_costs", "shadow_prices") and self.is_integer:
            raise ValueError("dual values are not defined for a model with integer variables")
        return self._last.get(kind, size)

    def _value(self, kind: str, index: int) -> float | None:
        values = self._values(kind, index + 1)
        return None if self.result is None else float(values[index])

    def _tidied(self, x: Any, lb: Any, ub: Any) -> Any:
        """COBRApy makes bounds of these values, so rounding must not leave them beside 0, or
        outside their own bounds."""
        x = np.where(abs(x) < self._last.noise, 0.0, x)
        inside = np.clip(x, lb, ub)
        return np.where(abs(inside - x) <= self.configuration.tolerances.feasibility, inside, x)

    def _get_primal_values(self) -> Any:
        x = self._values("x", len(self._variables))
        return self._tidied(x, self._live.lb, self._live.ub).tolist()

    def _get_reduced_costs(self) -> Any:
        return self._values("reduced_costs", len(self._variables)).tolist()

    def _get_constraint_values(self) -> Any:
        return self._values("row_activities", len(self._constraints)).tolist()

    def _get_shadow_prices(self) -> Any:
        return self._values("shadow_prices", len(self._constraints)).tolist()

    # Edits

    def _add_variables(self, variables: Sequence[Variable]) -> None:
        check_new_names(self._variables, variables)
        self._live.add_variables(np.zeros(len(variables)), None, *sides_of(variables))
        super()._add_variables(variables)
        for variable in variables:
            self._note_type(variable)
        self._are_names_passed = False

    def _add_constraints(self, constraints: Sequence[Constraint], sloppy: bool = False) -> None:
        check_new_names(self._constraints, constraints)
        parts = [linear_parts(constraint.expression) for constraint in constraints]
        self._adopt(variable for coefficients, _ in parts for variable in coefficients)
        rows = stack_rows((self._terms(terms) for terms, _ in parts), len(self._variables))
        constants = np.array([constant for _, constant in parts])
        self._live.add_rows(rows, *(np.array(sides_of(constraints)) - constants))
        super()._add_constraints(constraints, sloppy=True)
        for constraint, (_, constant) in zip(constraints, parts, strict=True):
            constraint._take_constant(constant)
        self._are_names_passed = False

    def _remove_variables(self, variables: Sequence[Variable]) -> None:
        positions = sorted({position(self._variables, variable) for variable in variables})
        self._live.delete_variables(positions)
        for variable in remove_from(self._variables, positions):
            del self._variables_to_constraints_mapping[variable.name]
            self._integers.pop(id(variable), None)
            variable.problem = None
        self._last = self._last.without(positions, "x", "reduced_costs")
        self._objective._is_outdated = True

    def _remove_constraints(self, constraints: Sequence[Constraint]) -> None:
        positions = sorted({position(self._constraints, constraint) for constraint in constraints})
        for i in positions:
            self._constraints[i].problem = None
        self._live.delete_rows(positions)
        remove_from(self._constraints, positions)
        self._last = self._last.without(positions, "row_activities", "shadow_prices")

    def _set_variable_bounds_on_problem(self, var_lb: list[Any], var_ub: list[Any]) -> None:
        changed = {position(self._variables, v): v for v, _ in var_lb + var_ub}
        self._live.change_bounds(list(changed), *sides_of(list(changed.values())))

    def _change_row(self, row: int, positions: Sequence[int], values: Sequence[float]) -> None:
        self._live.change_entries(np.full(len(positions), row), positions, values)

    def _row_terms(self, row: int) -> Terms:
        entries = self._live.rows(row)
        return entries.indices.tolist(), entries.data.tolist()

    def _terms(self, coefficients: Mapping[Variable, Any]) -> Terms:
        positions = [position(self._variables, variable) for variable in coefficients]
        return positions, [float(coefficient) for coefficient in coefficients.values()]

    def _adopt(self, variables: Iterable[Variable]) -> None:
        """Adds those that the model lacks."""
        new = {id(variable): variable for variable in variables if variable.problem is not self}
        if new:
            self._add_variables(sorted(new.values(), key=lambda variable: variable.name))

    def _note_type(self, variable: Variable) -> None:
        is_integer = variable.type != "continuous"
        if is_integer:
            self._integers[id(variable)] = variable
        if is_integer or self._integers.pop(id(variable), None) is not None:
            self._live.change_integer_marks(position(self._variables, variable), is_integer)

    def _prepare_renaming(self, item: Any, name: str, container: Any) -> None:
        if name != item.name and name in container:
            raise ContainerAlreadyContains(f"the model already has something called {name!r}")
        self._are_names_passed = False
