"""Keeps a `Problem` equal to a Pyomo model.

Pyomo reports changes one constraint at a time. They are noted here, and reach the problem in a few
calls before the next solve.
"""

from __future__ import annotations

from collections.abc import Collection, Iterable
from typing import Any

import numpy as np
from pyomo.contrib.solver.common.util import IncompatibleModelError
from pyomo.core.expr.numvalue import is_constant, value
from pyomo.repn import generate_standard_repn

from ._backend import integer_complaint, lower_of, stack_rows, upper_of
from ._problem import Problem


class _Linear:
    """A constraint's body or the objective. Its numbers may be expressions of parameters."""

    __slots__ = ("coefficients", "constant", "is_linear", "keys", "lower", "upper", "values")

    def __init__(self, lower: Any, body: Any, upper: Any) -> None:
        parts = generate_standard_repn(body, quadratic=False, compute_values=False)
        self.is_linear = parts.nonlinear_expr is None
        self.keys = [id(variable) for variable in parts.linear_vars]
        self.coefficients, self.constant = parts.linear_coefs, parts.constant
        self.lower, self.upper = lower, upper
        self.values: list[float] = []  # the coefficients as the problem has them

    def is_mutable(self) -> bool:
        numbers = (self.lower, self.upper, self.constant, *self.coefficients)
        return not all(map(is_constant, numbers))

    def evaluate(self) -> list[float]:
        self.values = [float(value(coefficient)) for coefficient in self.coefficients]
        return self.values

    def sides(self) -> tuple[float, float]:
        constant = float(value(self.constant))
        return lower_of(value(self.lower)) - constant, upper_of(value(self.upper)) - constant


class Mirror:
    """Variables go by their `id`, because comparing two builds an expression."""

    def __init__(self) -> None:
        self.variables: dict[int, Any] = {}
        self._integers: dict[int, Any] = {}
        self._with_mutable_bounds: set[int] = set()
        self._rows: dict[Any, _Linear] = {}
        self._mutable_rows: set[Any] = set()
        self._objective: Any = None
        self._costs = _Linear(None, 0, None)
        self._start_afresh()

    def _start_afresh(self) -> None:
        self._problem = Problem([])
        self.positions: dict[int, int] = {}
        self.row_positions: dict[Any, int] = {}
        self._changed_variables = dict.fromkeys(self.variables)
        self._removed_variables: set[int] = set()
        self._added_rows = dict.fromkeys(self._rows)
        self._removed_rows: set[Any] = set()
        self._are_costs_changed, self._are_parameters_changed = True, False

    # Noting changes

    def set_variables(self, variables: Iterable[Any]) -> None:
        """They are new, or their bounds or domains are."""
        for variable in variables:
            key = id(variable)
            self.variables[key] = variable
            self._changed_variables[key] = None
            self._removed_variables.discard(key)
            self._integers.pop(key, None)
            if not variable.is_continuous():
                self._integers[key] = variable
            if not (is_constant(variable.lower) and is_constant(variable.upper)):
                self._with_mutable_bounds.add(key)

    def remove_variables(self, variables: Iterable[Any]) -> None:
        for key in map(id, variables):
            for record in self.variables, self._integers, self._changed_variables:
                record.pop(key, None)
            self._with_mutable_bounds.discard(key)
            if key in self.positions:
                self._removed_variables.add(key)

    def add_constraints(self, constraints: Iterable[Any]) -> None:
        for constraint in constraints:
            row = self._rows[constraint] = _Linear(*constraint.to_bounded_expression())
            self._added_rows[constraint] = None
            if row.is_mutable():
                self._mutable_rows.add(constraint)

    def remove_constraints(self, constraints: Iterable[Any]) -> None:
        for constraint in constraints:
            self._rows.pop(constraint, None)
            self._added_rows.pop(constraint, None)
            self._mutable_rows.discard(constraint)
            if constraint in self.row_positions:
                self._removed_rows.add(constraint)

    def set_objective(self, objective: Any) -> None:
        self._objective, self._are_costs_changed = objective, True
        self._costs = _Linear(None, 0 if objective is None else objective.expr, None)

    def reread_parameters(self) -> None:
        self._are_parameters_changed = True
        self._are_costs_changed |= self._costs.is_mutable()
        self._changed_variables.update(dict.fromkeys(self._with_mutable_bounds))

    # Passing them on

    def refuse_integers(self) -> None:
        integers = [variable for variable in self._integers.values() if not variable.fixed]
        remedy = "set the option relax_integrality"
        if why := integer_complaint(*_bounds(integers), lambda k: integers[k].name, remedy):
            raise IncompatibleModelError(why)

    def synchronize(self) -> Problem:
        new = [(constraint, self._rows[constraint]) for constraint in self._added_rows]
        for component, linear in [*new, (self._objective, self._costs)]:
            if not linear.is_linear:
                raise IncompatibleModelError(
                    f"linprog solves linear programs only, and {component.name} is not linear"
                )
        try:
            self._pass_removals()
            self._pass_variables()
            if self._are_parameters_changed:
                self._pass_mutable_rows()
            self._pass_added_rows()
            if self._are_costs_changed:
                self._pass_objective()
        except BaseException:
            self._start_afresh()  # the problem has some of the changes, and the notes have all
            raise
        self._are_costs_changed = self._are_parameters_changed = False
        return self._problem

    def _pass_removals(self) -> None:
        if self._removed_rows:
            self._problem.delete_rows([self.row_positions[key] for key in self._removed_rows])
            self.row_positions = _without(self.row_positions, self._removed_rows)
        if self._removed_variables:
            self._problem.delete_variables([self.positions[k] for k in self._removed_variables])
            self.positions = _without(self.positions, self._removed_variables)
        self._removed_rows, self._removed_variables = set(), set()

    def _pass_variables(self) -> None:
        old = [key for key in self._changed_variables if key in self.positions]
        new = [key for key in self._changed_variables if key not in self.positions]
        if old:
            bounds = _bounds([self.variables[key] for key in old])
            self._problem.change_bounds([self.positions[key] for key in old], *bounds)
        if new:
            bounds = _bounds([self.variables[key] for key in new])
            self._problem.add_variables(np.zeros(len(new)), None, *bounds)
            self.positions.update({key: j for j, key in enumerate(new, len(self.positions))})
        self._changed_variables = {}

    def _pass_mutable_rows(self) -> None:
        rows, sides, entries = [], [], []
        for constraint in self._mutable_rows.difference(self._added_rows):
            i, row = self.row_positions[constraint], self._rows[constraint]
            rows.append(i)
            sides.append(row.sides())
            before = row.values
            for key, old, new in zip(row.keys, before, row.evaluate(), strict=True):
                if new != old:
                    entries.append((i, self.positions[key], new))
        if rows:
            self._problem.change_row_sides(np.array(rows), *zip(*sides, strict=True))
        if entries:
            self._problem.change_entries(*map(np.array, zip(*sorted(entries), strict=True)))

    def _pass_added_rows(self) -> None:
        rows = [self._rows[constraint] for constraint in self._added_rows]
        if rows:
            terms = (([self.positions[key] for key in row.keys], row.evaluate()) for row in rows)
            sides = zip(*(row.sides() for row in rows), strict=True)
            self._problem.add_rows(stack_rows(terms, len(self.positions)), *sides)
        for constraint in self._added_rows:
            self.row_positions[constraint] = len(self.row_positions)
        self._added_rows = {}

    def _pass_objective(self) -> None:
        costs = np.zeros(len(self.positions))
        costs[[self.positions[key] for key in self._costs.keys]] = self._costs.evaluate()
        self._problem.change_costs(np.arange(len(costs)), costs)
        self._problem.constant = value(self._costs.constant)
        self._problem.maximize = self._objective is not None and not self._objective.is_minimizing()


def _bounds(variables: Iterable[Any]) -> tuple[list[float], list[float]]:
    pairs = [(value(v), value(v)) if v.fixed else v.bounds for v in variables]
    return [lower_of(lower) for lower, _ in pairs], [upper_of(upper) for _, upper in pairs]


def _without(positions: dict[Any, int], removed: Collection[Any]) -> dict[Any, int]:
    return {key: k for k, key in enumerate(key for key in positions if key not in removed)}
