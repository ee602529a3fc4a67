"""Times re-solves after one change of a bound each, against highspy: resolves.py MODEL..."""

import sys
import time
from collections.abc import Callable
from pathlib import Path

import checkout  # noqa: F401
import numpy as np
from models import Model, read
from solvers import as_highs, as_linprog

RESOLVES = 1000
QUIET = {"Display": "off", "Algorithm": "dual-simplex"}

# Takes a variable and its new upper bound. Returns the optimum (or NaN) and the iterations.
Resolver = Callable[[int, float], tuple[float, int]]


def branches(model: Model) -> list[tuple[int, float]]:
    """Each change that cuts off the optimum is followed by one that takes the cut back."""
    x = np.array(as_linprog(model).solve(QUIET).x)
    inside = np.flatnonzero(np.isfinite(model.lower) & (x > model.lower + 1e-3))
    changes = []
    for j in np.random.default_rng(1).choice(inside, RESOLVES // 2):
        changes += [(int(j), float(model.lower[j] + x[j]) / 2), (int(j), float(model.upper[j]))]
    return changes


def linprog_resolver(model: Model) -> Resolver:
    problem = as_linprog(model)
    result = problem.solve(QUIET)

    def resolve(j: int, upper: float) -> tuple[float, int]:
        nonlocal result
        problem.change_bounds(j, ub=upper)
        result = problem.solve(QUIET, start=result)
        return (result.fval or 0.0) if result.success else np.nan, result.output.iterations

    return resolve


def highs_resolver(model: Model) -> Resolver:
    highs = as_highs({"solver": "simplex"}, model)
    highs.run()

    def resolve(j: int, upper: float) -> tuple[float, int]:
        highs.changeColBounds(j, model.lower[j], upper)
        highs.run()
        info, is_optimal = highs.getInfo(), highs.getModelStatus().name == "kOptimal"
        return info.objective_function_value if is_optimal else np.nan, info.simplex_iteration_count

    return resolve


def main() -> None:
    print(f"{'model':16}{'linprog s':>10}{'pivots':>8}{'highspy s':>10}{'pivots':>8}{'ratio':>7}")
    for path in map(Path, sys.argv[1:]):
        model = read(path)
        changes, seconds, optima = branches(model), [], []
        line = f"{path.name.split('.')[0]:16}"
        for resolve in (linprog_resolver(model), highs_resolver(model)):
            start = time.perf_counter()
            objectives, pivots = zip(*(resolve(*change) for change in changes), strict=True)
            seconds.append(time.perf_counter() - start)
            optima.append(objectives)
            line += f"{seconds[-1]:10.3f}{sum(pivots):8}"
        np.testing.assert_allclose(optima[0], optima[1], rtol=1e-6)
        print(f"{line}{seconds[0] / seconds[1]:7.2f}")


if __name__ == "__main__":
    main()
