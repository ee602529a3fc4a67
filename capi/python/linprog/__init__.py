"""A fast linear-programming solver that proves its answers.

`linprog` takes MATLAB's arguments, `linprog.scipy.linprog` takes SciPy's, and `Problem` holds a
model that is read, changed, solved again and analysed. `linprog.cvxpy`, `.linopy`, `.optlang`,
`.pulp` and `.pyomo` are back ends for those libraries.
"""

from importlib import import_module as _import_module
from types import ModuleType as _ModuleType

from ._batch import Batch
from ._library import quick as _quick
from ._many import solve_many
from ._matlab import linprog
from ._options import OptionInfo, Progress, list_options
from ._problem import Problem
from ._result import (
    Basis,
    BasisStatus,
    Conflict,
    Exact,
    ExitFlag,
    Lambda,
    Output,
    Ranging,
    Result,
)
from ._tableau import Tableau

__version__: str = _quick.linprog_version().decode()

__all__ = [
    "Basis",
    "BasisStatus",
    "Batch",
    "Conflict",
    "Exact",
    "ExitFlag",
    "Lambda",
    "OptionInfo",
    "Output",
    "Problem",
    "Progress",
    "Ranging",
    "Result",
    "Tableau",
    "linprog",
    "list_options",
    "solve_many",
]


def __getattr__(name: str) -> _ModuleType:
    """Imports a back end, and so its host, at its first use."""
    if name in ("cvxpy", "linopy", "optlang", "pulp", "pyomo", "scipy"):
        return _import_module(f".{name}", __name__)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
