"""What a solve or an analysis returns."""

from __future__ import annotations

import math
from collections.abc import Iterator
from decimal import Decimal
from enum import IntEnum
from fractions import Fraction
from functools import cached_property
from itertools import takewhile
from typing import Any, Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ._arrays import Floats
from ._library import Handle, copy_array, decode, make_bytes, quick
from ._pickling import State, restore_attributes, state_of


class ExitFlag(IntEnum):
    OPTIMAL = 1
    LIMIT = 0
    INTERRUPTED = -1
    INFEASIBLE = -2
    UNBOUNDED = -3
    NAN = -4
    BOTH_INFEASIBLE = -5
    STALLED = -7


class BasisStatus(IntEnum):
    BASIC = 0
    AT_LOWER = 1
    AT_UPPER = 2
    AT_ZERO = 3


class Output(NamedTuple):
    iterations: int
    cgiterations: int
    constrviolation: float
    firstorderopt: float
    algorithm: str
    message: str


class Lambda(NamedTuple):
    """Multipliers, with f + A'ineqlin + Aeq'eqlin - lower + upper = 0."""

    lower: Floats
    upper: Floats
    ineqlin: Floats
    eqlin: Floats


class Basis(NamedTuple):
    """A `BasisStatus` for each variable and each row."""

    variables: NDArray[np.int8]
    rows: NDArray[np.int8]


class Exact(NamedTuple):
    """An answer in fractions. A certificate has the signs of `Lambda`: `farkas_rows` is its ineqlin
    and eqlin in the order of the rows, and `farkas_variables` its upper - lower."""

    fval: Fraction | None
    x: list[Fraction] | None
    shadow_prices: list[Fraction] | None
    reduced_costs: list[Fraction] | None
    farkas_rows: list[Fraction] | None
    farkas_variables: list[Fraction] | None
    ray: list[Fraction] | None


class Ranging(NamedTuple):
    """How far each number may move while `basis` stays optimal: a row (from, to) for each."""

    basis: Basis
    cost: Floats
    lower: Floats
    upper: Floats
    row_lower: Floats
    row_upper: Floats


Side = Literal["lower", "upper", "both"]


class Conflict(NamedTuple):
    """Bounds and sides of rows that no point satisfies together, by name, or else by index."""

    variables: dict[str | int, Side]
    rows: dict[str | int, Side]
    irreducible: bool


def copy_basis(basis: Any) -> Basis:
    return Basis(
        copy_array(basis.variables, basis.num_variables, np.int8),
        copy_array(basis.rows, basis.num_rows, np.int8),
    )


def _copy_lambda(pointer: Any) -> Lambda | None:
    if not pointer:
        return None
    m = pointer.contents
    return Lambda(
        copy_array(m.lower, m.num_variables),
        copy_array(m.upper, m.num_variables),
        copy_array(m.ineqlin, m.num_inequalities),
        copy_array(m.eqlin, m.num_equalities),
    )


def _fraction(text: bytes) -> Fraction:
    # By way of Decimal, as int() refuses more than 4300 digits.
    above, _, below = text.decode().partition("/")
    return Fraction(int(Decimal(above)), int(Decimal(below or 1)))


class Result:
    """An answer. What it does not have is None.

    It unpacks as MATLAB's outputs do: `x, fval, exitflag, output, lambda_ = result`.
    """

    def __init__(self, handle: Handle) -> None:
        self._handle = handle

    @property
    def exitflag(self) -> ExitFlag:
        return ExitFlag(quick.linprog_result_exitflag(self._handle))

    @property
    def success(self) -> bool:
        """Whether `x` is optimal."""
        return self.exitflag == ExitFlag.OPTIMAL

    @property
    def fval(self) -> float | None:
        value: float = quick.linprog_result_fval(self._handle)
        return None if math.isnan(value) else value

    @property
    def dual_bound(self) -> float:
        """No feasible point has a better `fval`. It is infinite where nothing is proved."""
        return float(quick.linprog_result_dual_bound(self._handle))

    @property
    def seconds(self) -> float:
        """The solve's time by the clock; NaN after a pickle."""
        return float(quick.linprog_result_seconds(self._handle))

    @property
    def crossover_iterations(self) -> int:
        """Those of the iterations that led from a point to a vertex."""
        return int(quick.linprog_result_crossover_iterations(self._handle))

    @cached_property
    def x(self) -> Floats | None:
        return self._by_variable(quick.linprog_result_x(self._handle))

    @cached_property
    def output(self) -> Output:
        out = quick.linprog_result_output(self._handle).contents
        figures = out.iterations, out.cgiterations, out.constrviolation, out.firstorderopt
        return Output(*figures, decode(out.algorithm), decode(out.message))

    @cached_property
    def lambda_(self) -> Lambda | None:
        return _copy_lambda(quick.linprog_result_lambda(self._handle))

    @cached_property
    def farkas(self) -> Lambda | None:
        """Multipliers under which the constraints add up to 0 <= a negative number."""
        return _copy_lambda(quick.linprog_result_farkas(self._handle))

    @cached_property
    def farkas_rows(self) -> Floats | None:
        """The `ineqlin` and `eqlin` of `farkas` as one array, with an entry for each row."""
        return self._by_row(quick.linprog_result_farkas_rows(self._handle))

    @cached_property
    def ray(self) -> Floats | None:
        """A direction that improves the objective and that no constraint stops."""
        return self._by_variable(quick.linprog_result_ray(self._handle))

    @cached_property
    def row_activities(self) -> Floats | None:
        return self._by_row(quick.linprog_result_row_activities(self._handle))

    @cached_property
    def shadow_prices(self) -> Floats | None:
        """The change of `fval` per unit of each row's binding side."""
        return self._by_row(quick.linprog_result_shadow_prices(self._handle))

    @cached_property
    def reduced_costs(self) -> Floats | None:
        """The change of `fval` per unit of each variable's binding bound."""
        return self._by_variable(quick.linprog_result_reduced_costs(self._handle))

    @cached_property
    def basis(self) -> Basis | None:
        pointer = quick.linprog_result_basis(self._handle)
        return copy_basis(pointer.contents) if pointer else None

    @property
    def objective_error(self) -> float | None:
        """An estimate of how far `fval` is from the true optimum."""
        value: float = quick.linprog_result_objective_error(self._handle)
        return None if math.isnan(value) else value

    @property
    def precision(self) -> str:
        """What the answer needed: double, refined or rational; or exact or exact-decimal."""
        return decode(quick.linprog_result_precision(self._handle))

    @cached_property
    def exact(self) -> Exact | None:
        """The fractions, with Precision=exact or exact-decimal."""
        if not self.precision.startswith("exact"):
            return None
        objective, *others = (self._fractions(part) for part in range(len(Exact._fields)))
        return Exact(objective[0] if objective else None, *others)

    def _fractions(self, part: int) -> list[Fraction] | None:
        texts = quick.linprog_result_fractions(self._handle, part)
        return [_fraction(text) for text in takewhile(bool, texts)] if texts else None

    def __iter__(self) -> Iterator[Any]:
        return iter((self.x, self.fval, self.exitflag, self.output, self.lambda_))

    def __repr__(self) -> str:
        return f"<Result {self.exitflag.name}: fval={self.fval}, x={self.x}>"

    def __getstate__(self) -> State:
        return state_of(self, make_bytes(quick.linprog_result_serialize, self._handle))

    def __setstate__(self, state: State) -> None:
        data = restore_attributes(self, state)
        self._handle = Handle(
            quick.linprog_result_free, quick.linprog_result_deserialize, len(data), data
        )

    def _by_variable(self, address: int | None) -> Floats | None:
        size = quick.linprog_result_num_variables(self._handle)
        return None if address is None else copy_array(address, size)

    def _by_row(self, address: int | None) -> Floats | None:
        size = quick.linprog_result_num_rows(self._handle)
        return None if address is None else copy_array(address, size)
