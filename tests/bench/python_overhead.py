"""Times a tiny LP through Python, against scipy.optimize.linprog."""

import timeit
from collections.abc import Callable

import checkout  # noqa: F401
import numpy as np
import scipy.optimize

import linprog
import linprog.scipy

F, B = np.array([-5.0, -4, -6]), np.array([20.0, 42, 30])
A = np.array([[1.0, -1, 1], [3, 2, 4], [3, 2, 0]])
LB, QUIET = np.zeros(3), {"Display": "off"}
CALLS: dict[str, Callable[[], object]] = {
    "scipy.optimize.linprog": lambda: scipy.optimize.linprog(F, A, B).x,
    "linprog.scipy.linprog": lambda: linprog.scipy.linprog(F, A, B).x,
    "linprog.linprog": lambda: linprog.linprog(F, A, B, lb=LB, options=QUIET).x,
}


def main() -> None:
    for call in CALLS.values():
        np.testing.assert_allclose(np.array(call()), [0, 15, 3], atol=1e-5)
    # They take turns, so that a slow spell of the machine falls on all alike.
    rounds = [[timeit.timeit(call, number=100) / 100 for call in CALLS.values()] for _ in range(10)]
    best = np.min(rounds, axis=0)
    for name, seconds in zip(CALLS, best, strict=True):
        print(f"{name:24}{seconds * 1e6:8.0f} microseconds{seconds / best[0]:8.3f}")


if __name__ == "__main__":
    main()
