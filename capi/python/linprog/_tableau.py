"""The simplex tableau, for cuts and for other solvers that are built on this one."""

from __future__ import annotations

import operator
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from . import _arrays
from ._arrays import Floats, Integers
from ._library import Handle, quick


class Tableau:
    """inverse(B) [A I] for a basis B, whose columns are called positions.

    The slack of row i is -(A x)[i], and counts as variable `num_variables + i`.
    """

    def __init__(self, handle: Handle) -> None:
        self._handle = handle
        self.num_variables: int = quick.linprog_tableau_num_variables(handle)
        self.num_rows: int = quick.linprog_tableau_num_rows(handle)

    @property
    def basic(self) -> Integers:
        """The variable at each position."""
        variables = np.empty(self.num_rows, np.int64)
        quick.linprog_tableau_get_basic(self._handle, variables)
        return variables

    def row(self, position: int) -> Floats:
        """The entries of the variables, and then those of the slacks: a row of inverse(B)."""
        entries = np.empty(self.num_variables + self.num_rows)
        of_slacks = entries[self.num_variables :]
        quick.linprog_tableau_get_row(self._handle, operator.index(position), entries, of_slacks)
        return entries

    def column(self, variable: int) -> Floats:
        """The column of a variable or a slack, by position."""
        return self._fill(quick.linprog_tableau_get_column, operator.index(variable))

    def solve(self, b: ArrayLike) -> Floats:
        """The x with B x = b."""
        return self._fill(quick.linprog_tableau_solve, _arrays.vector(b, "b", self.num_rows))

    def solve_transposed(self, c: ArrayLike) -> Floats:
        """The y with B'y = c."""
        costs = _arrays.vector(c, "c", self.num_rows)
        return self._fill(quick.linprog_tableau_solve_transposed, costs)

    def _fill(self, function: Any, argument: Any) -> Floats:
        values = np.empty(self.num_rows)
        function(self._handle, argument, values)
        return values
