"""A model that is stated or read, changed, solved and analysed."""

from __future__ import annotations

import itertools
import os
import warnings
from collections.abc import Callable, Iterable, Sequence
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _arrays, _single
from ._arrays import Floats, MatrixLike
from ._axis import ROWS, VARIABLES, Selection
from ._batch import Batch, BoundChange, copy_batch, list_bound_changes
from ._library import (
    CConflict,
    CRanging,
    Handle,
    copy_array,
    decode,
    encode,
    file_at,
    make_bytes,
    quick,
    slow,
)
from ._options import SEND_LINE, Listeners, LogCallback, Options, ProgressCallback, make_options
from ._pickling import State, restore_attributes, state_of
from ._result import Basis, Conflict, Ranging, Result, copy_basis
from ._tableau import Tableau

FilePath = str | os.PathLike[str]

_ROW_MAJOR = 0
_FORMATS = {None: 0, "mps": 1, "lp": 2, "text": 3, "json": 4}
_PLAIN = 16


def _format_code(name: str | None, *choices: str | None) -> int:
    if name not in choices:
        raise ValueError(f"the format is {name!r}; expected one of {choices}")
    return _FORMATS[name]


class Problem:
    """Minimise f'x subject to A x <= b, Aeq x = beq and lb <= x <= ub.

    Variables are free unless bounds are given. A scalar bound holds for all. Matrices are dense or
    SciPy sparse. The rows form one list, those of A first. The arrays that properties return are
    read-only copies: the `change_` methods alter the problem.
    """

    def __init__(
        self,
        f: ArrayLike,
        A: MatrixLike | None = None,
        b: ArrayLike | None = None,
        Aeq: MatrixLike | None = None,
        beq: ArrayLike | None = None,
        lb: ArrayLike | None = None,
        ub: ArrayLike | None = None,
        x0: ArrayLike | None = None,
        *,
        maximize: bool = False,
    ) -> None:
        costs = _arrays.vector(f, "f")
        self._adopt(quick.linprog_problem_create, len(costs), costs)
        if A is not None or b is not None:
            self.set_inequalities(A, b)
        if Aeq is not None or beq is not None:
            self.set_equalities(Aeq, beq)
        quick.linprog_problem_set_bounds(self._handle, *VARIABLES.given_sides(lb, ub, len(costs)))
        if x0 is not None:
            self.x0 = x0
        if maximize:
            self.maximize = True

    @classmethod
    def read(cls, path: FilePath) -> Problem:
        """Reads an MPS or LP file, plain or packed. See `notices` for what had to be assumed."""
        with file_at(path) as name:
            return cls.__new__(cls)._adopt(slow.linprog_problem_read, name)

    @classmethod
    def parse(cls, content: str | bytes) -> Problem:
        """Reads the content of such a file."""
        data = content.encode() if isinstance(content, str) else content
        return cls.__new__(cls)._adopt(slow.linprog_problem_read_memory, len(data), data, None)

    def copy(self) -> Problem:
        return type(self).__new__(type(self))._adopt(quick.linprog_problem_copy, self._handle)

    # Solving and analysing

    def solve(
        self,
        options: Options | None = None,
        *,
        start: Result | None = None,
        basis: Basis | None = None,
        log: LogCallback | None = None,
        progress: ProgressCallback | None = None,
    ) -> Result:
        """Solves the problem, without the GIL. Ctrl-C stops it with a KeyboardInterrupt.

        With `start`, a result from before some changes, the simplex goes on from its basis, or
        from `basis` if that is given. `log` takes the lines that are otherwise printed. `progress`
        stops the solve by returning True.
        """
        function: Any = slow.linprog_solve
        arguments: tuple[Any, ...] = ()
        if basis is not None:
            function = slow.linprog_solve_from_basis
            arguments = _handle_of(start), *self._statuses(basis)
        elif start is not None:
            function, arguments = slow.linprog_solve_again, (start._handle,)
        free = quick.linprog_result_free
        return Result(self._run(free, function, options, *arguments, log=log, progress=progress))

    def solve_from_point(
        self, x: ArrayLike, shadow_prices: ArrayLike | None = None, options: Options | None = None
    ) -> Result:
        """Crossover: goes from any point to an optimal vertex, the sooner the nearer it is."""
        point = _arrays.vector(x, "x", self.num_variables)
        prices = _arrays.broadcast(shadow_prices, "shadow_prices", self.num_rows)
        function = slow.linprog_solve_from_point
        return Result(self._run(quick.linprog_result_free, function, options, point, prices))

    def solve_objectives(
        self,
        objectives: MatrixLike,
        options: Options | None = None,
        *,
        start: Result | None = None,
        keep_x: bool = False,
    ) -> Batch:
        """Solves with each row of `objectives` in place of f, from one basis, over the threads."""
        rows = _arrays.matrix(objectives, "objectives", self.num_variables)
        scenarios = _arrays.compressed_columns(rows.T, "objectives")
        return self._solve_batch(slow.linprog_solve_objectives, options, start, scenarios, keep_x)

    def solve_bound_changes(
        self,
        changes: Iterable[BoundChange],
        options: Options | None = None,
        *,
        start: Result | None = None,
        keep_x: bool = False,
    ) -> Batch:
        """Solves once for each (which, lb, ub), from one basis, over the threads."""
        scenarios = list_bound_changes(self._handle, changes)
        function = slow.linprog_solve_bound_changes
        return self._solve_batch(function, options, start, scenarios, keep_x)

    def tableau(self, result: Result | None = None) -> Tableau:
        """The tableau at the basis of `result`, or else at `basis`."""
        make = slow.linprog_tableau_create
        return Tableau(Handle(quick.linprog_tableau_free, make, self._handle, _handle_of(result)))

    def ranging(self, result: Result, options: Options | None = None) -> Ranging:
        """The sensitivity of an optimal result to each cost, bound and side."""
        handle = self._run(
            quick.linprog_ranging_free, slow.linprog_ranging_compute, options, result._handle
        )
        found = handle.view(CRanging)

        def intervals(name: str) -> Floats:
            ends = getattr(found, name).contents
            size = found.num_rows if name.startswith("row") else found.num_variables
            return np.column_stack([copy_array(ends.start, size), copy_array(ends.end, size)])

        return Ranging(copy_basis(found.basis.contents), *map(intervals, Ranging._fields[1:]))

    def conflict(self, result: Result, options: Options | None = None) -> Conflict:
        """An irreducible infeasible subset that explains an infeasible result."""
        handle = self._run(
            quick.linprog_conflict_free, slow.linprog_conflict_find, options, result._handle
        )
        found = handle.view(CConflict)
        return Conflict(
            VARIABLES.members(self._handle, found.variables),
            ROWS.members(self._handle, found.rows),
            bool(found.irreducible),
        )

    # Changing. `which` is an index, a name, a list of either, or a mask.

    def set_inequalities(self, A: MatrixLike | None, b: ArrayLike | None) -> None:
        """Replaces every row that is not an equality."""
        rows = _arrays.matrix(A, "A", self.num_variables)
        self._set_rows("inequalities", rows, _arrays.vector(b, "b", rows.shape[0]))

    def set_equalities(self, Aeq: MatrixLike | None, beq: ArrayLike | None) -> None:
        """Replaces every equality."""
        rows = _arrays.matrix(Aeq, "Aeq", self.num_variables)
        self._set_rows("equalities", rows, _arrays.vector(beq, "beq", rows.shape[0]))

    def set_rows(
        self, A: MatrixLike, lower: ArrayLike | None = None, upper: ArrayLike | None = None
    ) -> None:
        """Replaces all rows by lower <= A x <= upper. A side that is None is infinite."""
        rows = _arrays.matrix(A, "A", self.num_variables)
        self._set_rows("rows", rows, *ROWS.given_sides(lower, upper, rows.shape[0]))

    def change_costs(self, which: Selection, f: ArrayLike) -> None:
        if isinstance(which, str):
            which = VARIABLES.index(self._handle, which)
        if _single.change_cost(self._handle, which, f):
            return
        indices = VARIABLES.select(self._handle, which)
        costs = _arrays.broadcast(f, "f", len(indices))
        quick.linprog_problem_change_costs(self._handle, len(indices), indices, costs)

    def change_bounds(
        self, which: Selection, lb: ArrayLike | None = None, ub: ArrayLike | None = None
    ) -> None:
        """A bound that is None stays as it is."""
        if not _single.change_sides(VARIABLES.change_one, self._handle, which, lb, ub):
            VARIABLES.change_sides(self._handle, which, lb, ub)

    def change_row_sides(
        self, which: Selection, lower: ArrayLike | None = None, upper: ArrayLike | None = None
    ) -> None:
        """A side that is None stays as it is."""
        if not _single.change_sides(ROWS.change_one, self._handle, which, lower, upper):
            ROWS.change_sides(self._handle, which, lower, upper)

    def change_entries(self, rows: Selection, variables: Selection, values: ArrayLike) -> None:
        """Sets the entry at each pair of a row and a variable."""
        if _single.change_entry(self._handle, rows, variables, values):
            return
        i, j = ROWS.select(self._handle, rows), VARIABLES.select(self._handle, variables)
        if len(i) != len(j):
            raise ValueError(f"there are {len(i)} rows for {len(j)} variables; expected pairs")
        entries = _arrays.broadcast(values, "values", len(i))
        quick.linprog_problem_change_entries(self._handle, len(i), i, j, entries)

    def change_integer_marks(self, which: Selection, marks: ArrayLike = True) -> None:
        """Marks variables as integers, or with False as continuous. No solve enforces that."""
        indices = VARIABLES.select(self._handle, which)
        given = _arrays.broadcast(_arrays.floats(marks, "marks"), "marks", len(indices))
        flags = np.asarray(given != 0, np.int8)
        quick.linprog_problem_set_integer_marks(self._handle, len(indices), indices, flags)

    def add_variable(
        self,
        cost: float,
        rows: Selection = (),
        values: ArrayLike = (),
        lb: float | None = None,
        ub: float | None = None,
    ) -> None:
        """Appends one variable, whose column has `values` in `rows`."""
        if _single.add_variable(self._handle, float(cost), rows, values, lb, ub):
            return
        column, bounds = ROWS.one_line(self._handle, rows, values), VARIABLES.given_sides(lb, ub, 1)
        costs = _arrays.vector(cost, "cost", 1)
        quick.linprog_problem_add_variables(self._handle, 1, costs, *column, *bounds)

    def add_row(
        self,
        variables: Selection,
        values: ArrayLike,
        lower: float | None = None,
        upper: float | None = None,
    ) -> None:
        """Appends one row, with the coefficients `values` for `variables`."""
        if _single.add_row(self._handle, variables, values, lower, upper):
            return
        row = VARIABLES.one_line(self._handle, variables, values)
        quick.linprog_problem_add_rows(self._handle, 1, *row, *ROWS.given_sides(lower, upper, 1))

    def add_variables(
        self,
        f: ArrayLike,
        columns: MatrixLike | None = None,
        lb: ArrayLike | None = None,
        ub: ArrayLike | None = None,
    ) -> None:
        """Appends a variable for each cost. `columns` has a row for each row of the problem."""
        costs = _arrays.vector(f, "f")
        entries: tuple[Any, ...] = (None, None, None)
        if columns is not None:
            given: Any = (
                columns if _arrays.is_sparse(columns) else _arrays.floats(columns, "columns")
            )
            given = given.reshape(-1, 1) if given.ndim < 2 else given
            if given.shape != (self.num_rows, len(costs)):
                raise ValueError(
                    f"columns has the shape {given.shape}; expected {self.num_rows, len(costs)}"
                )
            entries = _arrays.compressed_columns(given, "columns")
        bounds = VARIABLES.given_sides(lb, ub, len(costs))
        quick.linprog_problem_add_variables(self._handle, len(costs), costs, *entries, *bounds)

    def add_rows(
        self, A: MatrixLike, lower: ArrayLike | None = None, upper: ArrayLike | None = None
    ) -> None:
        """Appends the rows lower <= A x <= upper. A side that is None is infinite."""
        rows = _arrays.matrix(A, "A", self.num_variables)
        count = rows.shape[0]
        entries = _arrays.compressed_columns(rows.T, "A")
        sides = ROWS.given_sides(lower, upper, count)
        quick.linprog_problem_add_rows(self._handle, count, *entries, *sides)

    def delete_variables(self, which: Selection) -> None:
        VARIABLES.delete(self._handle, which)

    def delete_rows(self, which: Selection) -> None:
        ROWS.delete(self._handle, which)

    # Looking

    @property
    def num_variables(self) -> int:
        return VARIABLES.count(self._handle)

    @property
    def num_rows(self) -> int:
        return ROWS.count(self._handle)

    @property
    def num_nonzeros(self) -> int:
        return int(quick.linprog_problem_num_nonzeros(self._handle))

    @property
    def f(self) -> Floats:
        costs = np.empty(self.num_variables)
        quick.linprog_problem_get_costs(self._handle, len(costs), None, costs)
        return _arrays.read_only(costs)

    @property
    def lb(self) -> Floats:
        return VARIABLES.sides(self._handle)[0]

    @property
    def ub(self) -> Floats:
        return VARIABLES.sides(self._handle)[1]

    @property
    def row_lower(self) -> Floats:
        return ROWS.sides(self._handle)[0]

    @property
    def row_upper(self) -> Floats:
        return ROWS.sides(self._handle)[1]

    @property
    def matrix(self) -> Any:
        """A copy of all rows, as a `scipy.sparse.csc_array`."""
        from scipy.sparse import csc_array  # slow to import, and needed only here

        starts = np.empty(self.num_variables + 1, np.int64)
        rows, values = np.empty(self.num_nonzeros, np.int64), np.empty(self.num_nonzeros)
        quick.linprog_problem_get_matrix_csc(self._handle, starts, rows, values)
        return csc_array((values, rows, starts), shape=(self.num_rows, self.num_variables))

    def columns(self, which: Selection) -> Any:
        """A copy of some columns of the matrix, as a `scipy.sparse.csc_array`."""
        from scipy.sparse import csc_array

        starts, rows, values = VARIABLES.lines(self._handle, which)
        return csc_array((values, rows, starts), shape=(self.num_rows, len(starts) - 1))

    def rows(self, which: Selection) -> Any:
        """A copy of some rows of the matrix, as a `scipy.sparse.csr_array`."""
        from scipy.sparse import csr_array

        starts, columns, values = ROWS.lines(self._handle, which)
        return csr_array((values, columns, starts), shape=(len(starts) - 1, self.num_variables))

    @property
    def integer_marks(self) -> NDArray[np.bool_]:
        """Which variables are meant to be integers. They are kept and written, not enforced."""
        marks = np.empty(self.num_variables, np.bool_)
        quick.linprog_problem_get_integer_marks(self._handle, len(marks), None, marks)
        return _arrays.read_only(marks)

    @property
    def notices(self) -> list[str]:
        """What the reader had to assume or relax, such as integer marks."""
        lines = (quick.linprog_problem_notice(self._handle, k) for k in itertools.count())
        return [decode(line) for line in itertools.takewhile(bool, lines)]

    @property
    def maximize(self) -> bool:
        return bool(quick.linprog_problem_maximize(self._handle))

    @maximize.setter
    def maximize(self, maximize: bool) -> None:
        quick.linprog_problem_set_maximize(self._handle, bool(maximize))

    @property
    def constant(self) -> float:
        """A term of the objective that `fval` includes."""
        return float(quick.linprog_problem_constant(self._handle))

    @constant.setter
    def constant(self, constant: float) -> None:
        quick.linprog_problem_set_constant(self._handle, float(constant))

    @property
    def x0(self) -> Floats | None:
        """The point that active-set starts from."""
        address = quick.linprog_problem_x0(self._handle)
        return _arrays.read_only(copy_array(address, self.num_variables)) if address else None

    @x0.setter
    def x0(self, x0: ArrayLike | None) -> None:
        quick.linprog_problem_set_x0(self._handle, _arrays.broadcast(x0, "x0", self.num_variables))

    @property
    def basis(self) -> Basis | None:
        """The basis that the simplex methods start from."""
        if not quick.linprog_problem_has_basis(self._handle):
            return None
        statuses = np.empty(self.num_variables, np.int8), np.empty(self.num_rows, np.int8)
        quick.linprog_problem_get_basis(self._handle, *statuses)
        return Basis(*map(_arrays.read_only, statuses))

    @basis.setter
    def basis(self, basis: Basis | None) -> None:
        statuses = (None, None) if basis is None else self._statuses(basis)
        quick.linprog_problem_set_basis(self._handle, *statuses)

    @property
    def name(self) -> str:
        return decode(quick.linprog_problem_name(self._handle))

    @name.setter
    def name(self, name: str) -> None:
        quick.linprog_problem_set_name(self._handle, encode(name))

    @property
    def objective_name(self) -> str:
        return decode(quick.linprog_problem_objective_name(self._handle))

    @objective_name.setter
    def objective_name(self, name: str) -> None:
        quick.linprog_problem_set_objective_name(self._handle, encode(name))

    @property
    def variable_names(self) -> Sequence[str] | None:
        return VARIABLES.names(self._handle)

    @variable_names.setter
    def variable_names(self, names: Sequence[str]) -> None:
        VARIABLES.set_names(self._handle, names)

    @property
    def row_names(self) -> Sequence[str] | None:
        return ROWS.names(self._handle)

    @row_names.setter
    def row_names(self, names: Sequence[str]) -> None:
        ROWS.set_names(self._handle, names)

    # Files. Without a format, the extension decides. A name that has to be replaced is a warning.

    def write(
        self, path: FilePath, format: Literal["mps", "lp"] | None = None, *, plain: bool = False
    ) -> None:
        """With `plain`, as HiGHS, CPLEX and Gurobi write: with no helper variable, and a maximum
        as one. Without it, so that Clp and GLPK read the same problem too."""
        code = _format_code(format, None, "mps", "lp") + (_PLAIN if plain else 0)
        with Listeners() as listeners, file_at(path) as name:
            notice = listeners.for_lines(_warn)
            slow.linprog_problem_write(self._handle, name, code, SEND_LINE, notice)

    def to_text(self, format: Literal["mps", "lp"] = "lp", *, plain: bool = False) -> str:
        code = _format_code(format, "mps", "lp") + (_PLAIN if plain else 0)
        with Listeners() as listeners:
            notice = listeners.for_lines(_warn)
            return decode(
                make_bytes(slow.linprog_problem_write_memory, self._handle, code, SEND_LINE, notice)
            )

    def write_result(
        self, result: Result, path: FilePath, format: Literal["text", "json"] | None = None
    ) -> None:
        code = _format_code(format, None, "text", "json")
        with file_at(path) as name:
            slow.linprog_result_write(result._handle, self._handle, name, code)

    def write_basis(self, result: Result, path: FilePath) -> None:
        with file_at(path) as name:
            slow.linprog_result_write_basis(result._handle, self._handle, name)

    def check_result(self, path: FilePath) -> None:
        """Raises ValueError, with the reason, unless the JSON result in the file holds exactly."""
        with file_at(path) as name:
            slow.linprog_problem_check_result(self._handle, name)

    def read_basis(self, path: FilePath) -> None:
        with file_at(path) as name:
            quick.linprog_problem_read_basis(self._handle, name)

    def __repr__(self) -> str:
        sizes = (
            f"{self.num_variables} variables, {self.num_rows} rows, {self.num_nonzeros} nonzeros"
        )
        return f"<Problem {self.name or 'without a name'}: {sizes}>"

    def __getstate__(self) -> State:
        return state_of(self, make_bytes(quick.linprog_problem_serialize, self._handle))

    def __setstate__(self, state: State) -> None:
        data = restore_attributes(self, state)
        self._adopt(quick.linprog_problem_deserialize, len(data), data)

    def _adopt(self, make: Callable[..., None], *arguments: Any) -> Problem:
        self._handle = Handle(quick.linprog_problem_free, make, *arguments)
        return self

    def _set_rows(self, kind: str, rows: Any, *sides: Floats | None) -> None:
        form = "csc" if _arrays.is_sparse(rows) else "dense"
        entries = (
            _arrays.compressed_columns(rows, "the matrix") if form == "csc" else (_ROW_MAJOR, rows)
        )
        set_rows = getattr(quick, f"linprog_problem_set_{kind}_{form}")
        set_rows(self._handle, rows.shape[0], *entries, *sides)

    def _statuses(self, basis: Basis) -> Basis:
        return Basis(
            _arrays.vector(basis[0], "variables", self.num_variables).astype(np.int8),
            _arrays.vector(basis[1], "rows", self.num_rows).astype(np.int8),
        )

    def _solve_batch(
        self,
        function: Any,
        options: Options | None,
        start: Result | None,
        scenarios: tuple[Any, ...],
        keep_x: bool,
    ) -> Batch:
        arguments = _handle_of(start), len(scenarios[0]) - 1, *scenarios, bool(keep_x)
        return copy_batch(self._run(quick.linprog_batch_free, function, options, *arguments))

    def _run(
        self,
        free: Any,
        function: Any,
        options: Options | None,
        *arguments: Any,
        log: LogCallback | None = None,
        progress: ProgressCallback | None = None,
    ) -> Handle:
        with Listeners() as listeners:
            chosen = make_options(options, listeners, log, progress)
            return Handle(free, function, self._handle, chosen, *arguments)


def _handle_of(result: Result | None) -> Handle | None:
    return None if result is None else result._handle


def _warn(notice: str) -> None:
    warnings.warn(notice, stacklevel=1)
