"""A fast linear-programming solver that proves its answers.

`linprog` takes MATLAB's arguments, `linprog.scipy.linprog` takes SciPy's, and `Problem` holds a
model that is read, changed, solved again and analysed.
"""

from ._library import quick as _quick
from ._many import solve_many
from ._matlab import linprog
from ._options import OptionInfo, Progress, list_options
from ._problem import Problem
from ._result import (
    Basis,
    BasisStatus,
    Conflict,
    ExitFlag,
    Lambda,
    Output,
    Ranging,
    Result,
)

__version__: str = _quick.linprog_version().decode()

__all__ = [
    "Basis",
    "BasisStatus",
    "Conflict",
    "ExitFlag",
    "Lambda",
    "OptionInfo",
    "Output",
    "Problem",
    "Progress",
    "Ranging",
    "Result",
    "linprog",
    "list_options",
    "solve_many",
]
