"""Loads liblinprog, and declares the functions and structs of linprog.h to ctypes."""

from __future__ import annotations

import ctypes
import os
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from ctypes import POINTER, c_char_p, c_double, c_int32, c_int64, c_void_p
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

_SONAME = "liblinprog.so.1"
_BUNDLED = Path(__file__).with_name(_SONAME)
_PATH = os.environ.get("LINPROG_LIBRARY") or (str(_BUNDLED) if _BUNDLED.exists() else _SONAME)

# Calls through `slow` release the GIL. Winning it back would cost more than the others do.
quick = ctypes.PyDLL(_PATH)
slow = ctypes.CDLL(_PATH)
# Its functions are not declared, and return their status: see _single.py.
undeclared = ctypes.PyDLL(_PATH)


def _fields(kind: type, names: str) -> list[tuple[str, Any]]:
    return [(name, kind) for name in names.split()]


class COutput(ctypes.Structure):
    _fields_ = (
        _fields(c_int64, "iterations cgiterations")
        + _fields(c_double, "constrviolation firstorderopt")
        + _fields(c_char_p, "algorithm message")
    )


class CLambda(ctypes.Structure):
    _fields_ = _fields(c_int64, "num_variables num_inequalities num_equalities") + _fields(
        c_void_p, "lower upper ineqlin eqlin"
    )


class CBasis(ctypes.Structure):
    _fields_ = _fields(c_int64, "num_variables num_rows") + _fields(c_void_p, "variables rows")


class CConflict(CBasis):
    _fields_ = _fields(c_int32, "irreducible")


class CIntervals(ctypes.Structure):
    _fields_ = _fields(c_void_p, "start end")


class CRanging(ctypes.Structure):
    _fields_ = (
        _fields(c_int64, "num_variables num_rows")
        + _fields(POINTER(CBasis), "basis")
        + _fields(POINTER(CIntervals), "cost lower upper row_lower row_upper")
    )


class CBatch(ctypes.Structure):
    _fields_ = _fields(c_int64, "count num_variables") + _fields(
        c_void_p, "exitflags fvals dual_bounds iterations x"
    )


class CBuffer(ctypes.Structure):
    _fields_ = _fields(c_int64, "size") + _fields(c_void_p, "data")


class COptionInfo(ctypes.Structure):
    _fields_ = (
        _fields(c_char_p, "name other_name")
        + _fields(c_int32, "type")
        + _fields(c_char_p, "values default_value help")
    )


class CProgress(ctypes.Structure):
    _fields_ = (
        _fields(c_char_p, "phase")
        + _fields(c_int64, "iterations")
        + _fields(c_double, "objective primal_infeasibility dual_infeasibility seconds")
    )


class _Array:
    """An argument that is a NumPy array of the right type and order, or None."""

    @staticmethod
    def from_param(array: NDArray[Any] | None) -> c_void_p | None:
        return None if array is None else c_void_p(array.ctypes.data)


# One letter for each argument.
_ARGUMENTS: dict[str, Any] = {
    "p": c_void_p,
    "a": _Array,
    "n": c_int64,
    "i": c_int32,
    "d": c_double,
    "s": c_char_p,
    "o": ctypes.py_object,
}

_RETURNING_STATUS = {
    "options_create": "p",
    "options_set": "pss",
    "options_set_log_callback": "ppo",
    "options_set_progress_callback": "ppo",
    "options_set_progress_interval": "pd",
    "problem_add_rows": "pnaaaaa",
    "problem_add_variables": "pnaaaaaa",
    "problem_change_bounds": "pnaaa",
    "problem_change_costs": "pnaa",
    "problem_change_entries": "pnaaa",
    "problem_change_row_sides": "pnaaa",
    "problem_copy": "pp",
    "problem_create": "nap",
    "problem_delete_rows": "pna",
    "problem_delete_variables": "pna",
    "problem_get_basis": "paa",
    "problem_get_bounds": "pnaaa",
    "problem_get_columns": "pnaaaa",
    "problem_get_costs": "pnaa",
    "problem_get_integer_marks": "pnaa",
    "problem_get_matrix_csc": "paaa",
    "problem_get_row_sides": "pnaaa",
    "problem_get_rows": "pnaaaa",
    "problem_set_basis": "paa",
    "problem_set_bounds": "paa",
    "problem_set_constant": "pd",
    "problem_set_equalities_csc": "pnaaaa",
    "problem_set_equalities_dense": "pniaa",
    "problem_set_inequalities_csc": "pnaaaa",
    "problem_set_inequalities_dense": "pniaa",
    "problem_set_integer_marks": "pnaa",
    "problem_set_maximize": "pi",
    "problem_set_name": "ps",
    "problem_set_objective_name": "ps",
    "problem_set_row_names": "pnap",
    "problem_set_rows_csc": "pnaaaaa",
    "problem_set_rows_dense": "pniaaa",
    "problem_set_variable_names": "pnap",
    "problem_set_x0": "pa",
    "problem_deserialize": "nsp",
    "problem_serialize": "pp",
    "result_deserialize": "nsp",
    "result_serialize": "pp",
    "problem_check_result": "ps",
    "problem_read_basis": "ps",
    "tableau_get_basic": "pa",
    "tableau_get_column": "pna",
    "tableau_get_row": "pnaa",
    "tableau_solve": "paa",
    "tableau_solve_transposed": "paa",
}

_SLOW = {
    "conflict_find": "pppp",
    "problem_read": "sp",
    "problem_read_memory": "nssp",
    "problem_write": "psipo",
    "problem_write_memory": "pipop",
    "ranging_compute": "pppp",
    "result_write": "ppsi",
    "result_write_basis": "pps",
    "solve": "ppp",
    "solve_again": "pppp",
    "solve_bound_changes": "pppnaaaaip",
    "solve_from_basis": "pppaap",
    "solve_from_point": "ppaap",
    "solve_objectives": "pppnaaaip",
    "tableau_create": "ppp",
}

_RETURNING_VALUES: dict[str, tuple[str, Any]] = {
    "last_errno": ("", c_int32),
    "last_error": ("", c_char_p),
    "version": ("", c_char_p),
    "available_cores": ("", c_int32),
    "option_at": ("n", POINTER(COptionInfo)),
    "problem_constant": ("p", c_double),
    "problem_find_row": ("ps", c_int64),
    "problem_find_variable": ("ps", c_int64),
    "problem_has_basis": ("p", c_int32),
    "problem_maximize": ("p", c_int32),
    "problem_name": ("p", c_char_p),
    "problem_notice": ("pn", c_char_p),
    "problem_num_nonzeros": ("p", c_int64),
    "problem_num_rows": ("p", c_int64),
    "problem_num_variables": ("p", c_int64),
    "problem_objective_name": ("p", c_char_p),
    "problem_row_name": ("pn", c_char_p),
    "problem_variable_name": ("pn", c_char_p),
    "problem_x0": ("p", c_void_p),
    "result_basis": ("p", POINTER(CBasis)),
    "result_crossover_iterations": ("p", c_int64),
    "result_dual_bound": ("p", c_double),
    "result_exitflag": ("p", c_int32),
    "result_farkas": ("p", POINTER(CLambda)),
    "result_farkas_rows": ("p", c_void_p),
    "result_fval": ("p", c_double),
    "result_lambda": ("p", POINTER(CLambda)),
    "result_num_rows": ("p", c_int64),
    "result_num_variables": ("p", c_int64),
    "result_output": ("p", POINTER(COutput)),
    "result_fractions": ("pi", POINTER(c_char_p)),
    "result_objective_error": ("p", c_double),
    "result_precision": ("p", c_char_p),
    "result_ray": ("p", c_void_p),
    "result_reduced_costs": ("p", c_void_p),
    "result_row_activities": ("p", c_void_p),
    "result_seconds": ("p", c_double),
    "result_shadow_prices": ("p", c_void_p),
    "result_x": ("p", c_void_p),
    "tableau_num_rows": ("p", c_int64),
    "tableau_num_variables": ("p", c_int64),
    "batch_free": ("p", None),
    "buffer_free": ("p", None),
    "conflict_free": ("p", None),
    "options_free": ("p", None),
    "problem_free": ("p", None),
    "ranging_free": ("p", None),
    "result_free": ("p", None),
    "tableau_free": ("p", None),
}

# By status: argument, file, syntax, memory. Any other is a RuntimeError.
_EXCEPTIONS = {1: ValueError, 2: OSError, 3: ValueError, 5: MemoryError}


def decode(text: bytes | None) -> str:
    return (text or b"").decode(errors="replace")


def encode(text: str) -> bytes:
    if "\0" in text:
        raise ValueError(f"{text!r} holds a null character")
    return text.encode()


@contextmanager
def file_at(path: str | os.PathLike[str]) -> Iterator[bytes]:
    """Gives the path as the library takes it, and puts it into an OSError as `open` would."""
    encoded = os.fsencode(path)
    if b"\0" in encoded:
        raise ValueError(f"the path {path!r} holds a null character")
    try:
        yield encoded
    except OSError as error:
        if error.errno is not None and error.filename is None:
            error.filename = os.fspath(path)
        raise


def _raise_on_failure(status: int) -> None:
    if status == 0:
        return
    text, code = decode(quick.linprog_last_error()), quick.linprog_last_errno()
    raise OSError(code, text) if code else _EXCEPTIONS.get(status, RuntimeError)(text)


def _declare(library: ctypes.CDLL, name: str, arguments: str, returns: Any) -> None:
    function = getattr(library, f"linprog_{name}")
    function.argtypes = [_ARGUMENTS[letter] for letter in arguments]
    function.restype = returns


for _name, _arguments in _RETURNING_STATUS.items():
    _declare(quick, _name, _arguments, _raise_on_failure)
for _name, _arguments in _SLOW.items():
    _declare(slow, _name, _arguments, _raise_on_failure)
for _name, (_arguments, _returns) in _RETURNING_VALUES.items():
    _declare(quick, _name, _arguments, _returns)


class Handle:
    """Owns what `make` returns through its last argument, and stands for it in later calls."""

    __slots__ = ("_as_parameter_", "_free")

    def __init__(self, free: Callable[..., None], make: Callable[..., None], *arguments: Any):
        self._free = free
        self._as_parameter_ = c_void_p()
        make(*arguments, ctypes.byref(self._as_parameter_))

    def __del__(self) -> None:
        self._free(self._as_parameter_)

    def view(self, struct: type[ctypes.Structure]) -> Any:
        return ctypes.cast(self._as_parameter_, POINTER(struct)).contents


# ctypes.string_at stops at 2 GiB, and an array type of each size would be costly to make.
_ANY_LENGTH = ctypes.c_char * sys.maxsize


def _bytes_at(address: int, size: int) -> memoryview:
    return memoryview(_ANY_LENGTH.from_address(address))[:size]


def make_bytes(make: Callable[..., None], *arguments: Any) -> bytes:
    handle = Handle(quick.linprog_buffer_free, make, *arguments)
    buffer = handle.view(CBuffer)
    return bytes(_bytes_at(buffer.data, buffer.size))


def copy_array(address: int, size: int, dtype: type = np.float64) -> NDArray[Any]:
    memory = _bytes_at(address, size * np.dtype(dtype).itemsize)
    return np.frombuffer(bytearray(memory), dtype)
