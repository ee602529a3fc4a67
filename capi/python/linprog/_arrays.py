"""Turns what a caller passes into arrays of the type, order and length that C will read."""

from __future__ import annotations

from typing import Any, Protocol

import numpy as np
from numpy.typing import ArrayLike, NDArray

Floats = NDArray[np.float64]
Integers = NDArray[np.int64]
Compressed = tuple[Integers, Integers, Floats]


class SparseMatrix(Protocol):
    """A SciPy sparse array or matrix, in any format."""

    def tocsc(self) -> Any: ...


MatrixLike = ArrayLike | SparseMatrix


def is_sparse(matrix: object) -> bool:
    return hasattr(matrix, "tocsc")


def _widened(values: Any) -> Any:
    """SciPy adds up repeated entries in the matrix's own type, where they may overflow."""
    if getattr(values, "format", None) not in ("coo", "csr", "csc", "bsr"):
        return values
    if values.dtype == np.float64 or values.dtype.kind not in "biuf":
        return values
    wide = values.copy()  # not astype: in older SciPy that adds first
    wide.data = wide.data.astype(np.float64)
    return wide


def floats(values: Any, name: str) -> Floats:
    """Keeps the shape; None is empty."""
    if values is None:
        return np.empty(0)
    try:
        array = np.asarray(_widened(values).toarray() if is_sparse(values) else values)
        if array.dtype.kind != "c":
            return array.astype(np.float64, copy=False)
    except (TypeError, ValueError) as cause:
        raise TypeError(f"{name} must be a regular array of numbers: {cause}") from cause
    raise TypeError(f"{name} is complex; expected real numbers")


def vector(values: Any, name: str, size: int | None = None) -> Floats:
    """A row, a column or a flat list, of `size` entries if that is given."""
    array = floats(values, name)
    if array.ndim > 1 and array.size not in (0, max(array.shape)):
        raise ValueError(f"{name} has the shape {array.shape}; expected a vector")
    if size is not None and array.size != size:
        raise ValueError(f"{name} has {array.size} entries; expected {size}")
    return array.ravel()


def broadcast(values: Any, name: str, size: int) -> Floats | None:
    """As `vector`, but a scalar stands for every entry, and None stays None."""
    if values is None:
        return None
    array = floats(values, name)
    return np.full(size, array) if array.ndim == 0 else vector(array, name, size)


def matrix(values: Any, name: str, columns: int) -> Any:
    """A sparse matrix, or a dense one in C order. None and [] have no rows; a flat list has one."""
    result = values if is_sparse(values) else floats(values, name)
    if result.ndim < 2:
        result = result.reshape(1, -1) if result.shape != (0,) else np.empty((0, columns))
    if result.shape[0] == 0:
        return np.empty((0, columns))
    if result.ndim != 2 or result.shape[1] != columns:
        raise ValueError(f"{name} has the shape {result.shape}; expected {columns} columns")
    return result if is_sparse(result) else np.ascontiguousarray(result)


def compressed_columns(values: Any, name: str) -> Compressed:
    """The starts, row indices and values of a dense or sparse matrix."""
    if not is_sparse(values):
        columns, rows = np.nonzero(values.T)
        starts = np.searchsorted(columns, np.arange(values.shape[1] + 1))
        return integers(starts), integers(rows), values[rows, columns]
    csc = _widened(values).tocsc()
    starts, rows, entries = integers(csc.indptr), integers(csc.indices), vector(csc.data, name)
    if len(starts) != csc.shape[1] + 1 or starts[-1] > min(len(rows), len(entries)):
        raise ValueError(f"the arrays of {name} do not fit its shape {csc.shape}")
    return starts, rows, entries


def integers(values: Any) -> Integers:
    return np.ascontiguousarray(values, dtype=np.int64)


def read_only(array: NDArray[Any]) -> NDArray[Any]:
    """For a copy, so that an assignment into it fails instead of being lost."""
    array.flags.writeable = False
    return array
