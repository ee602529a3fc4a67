"""Solves a model while NumPy and SciPy use their BLAS. The argument names what loads first."""

import ctypes
import sys
from concurrent.futures import ThreadPoolExecutor
from importlib.util import find_spec
from pathlib import Path

if sys.argv[1] == "linprog":  # the package itself would import NumPy before its library
    ctypes.CDLL(str(Path(find_spec("linprog").origin).with_name("liblinprog.so.1")))

import numpy as np
import scipy.linalg
import scipy.optimize

import linprog

random = np.random.default_rng(1)
a = random.normal(size=(150, 300))
b = a @ random.random(300)
f = random.random(300)


def solve(algorithm):
    problem = linprog.Problem(f, Aeq=a, beq=b, lb=np.zeros(300))
    return problem.solve({"Algorithm": algorithm, "Display": "off"}).fval


expected = scipy.optimize.linprog(f, A_eq=a, b_eq=b).fun
with ThreadPoolExecutor() as pool:
    optima = pool.map(solve, ["interior-point", "dual-simplex", "auto"])
    for _ in range(10):
        np.testing.assert_allclose(a @ a.T @ scipy.linalg.solve(a @ a.T, b), b, atol=1e-8)
    np.testing.assert_allclose(list(optima), expected, rtol=1e-6)
print(f"With {sys.argv[1]} loaded first, the optimum is {expected:.6f}.")
