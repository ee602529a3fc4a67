"""Times single edits through Python against highspy, and how appending rows scales: edits.py"""

import time
from collections.abc import Callable
from typing import Any

import checkout  # noqa: F401
import highspy
import numpy as np

import linprog

SIZE, TRIES = 1000, 5
AT, VALUES = np.array([1, 5, 9], np.int32), np.array([1.0, 2.0, 3.0])

Edit = Callable[[Any, int], object]
EDITS: dict[str, tuple[Edit, Edit]] = {
    "a bound": (
        lambda p, k: p.change_bounds(k, 0.0, 1.0),
        lambda h, k: h.changeColBounds(k, 0.0, 1.0),
    ),
    "a cost": (lambda p, k: p.change_costs(k, 1.0), lambda h, k: h.changeColCost(k, 1.0)),
    "an entry": (lambda p, k: p.change_entries(k, k, 2.0), lambda h, k: h.changeCoeff(k, k, 2.0)),
    "a new row": (
        lambda p, _: p.add_row(AT, VALUES, 0.0, 1.0),
        lambda h, _: h.addRow(0.0, 1.0, 3, AT, VALUES),
    ),
    "a new column": (
        lambda p, _: p.add_variable(1.0, AT, VALUES, 0.0, 1.0),
        lambda h, _: h.addCol(1.0, 0.0, 1.0, 3, AT, VALUES),
    ),
}


def in_linprog() -> linprog.Problem:
    problem = linprog.Problem(np.zeros(SIZE))
    for k in range(SIZE):
        problem.add_row([k], [1.0], 0.0, 1.0)
    return problem


def in_highs() -> Any:
    highs = highspy.Highs()
    highs.setOptionValue("output_flag", False)
    highs.addVars(SIZE, np.zeros(SIZE), np.ones(SIZE))
    for k in range(SIZE):
        highs.addRow(0.0, 1.0, 1, np.array([k], np.int32), np.ones(1))
    return highs


def least_seconds(make: Callable[[], Any], work: Callable[[Any], object]) -> float:
    times = []
    for model in (make() for _ in range(TRIES)):
        start = time.perf_counter()
        work(model)
        times.append(time.perf_counter() - start)
    return min(times)


def microseconds_each(make: Callable[[], Any], edit: Edit) -> float:
    return 1e6 / SIZE * least_seconds(make, lambda model: [edit(model, k) for k in range(SIZE)])


def seconds_to_append(count: int) -> float:
    def append(problem: linprog.Problem) -> None:
        for k in range(count):
            problem.add_row([k % SIZE, 7 * k % SIZE, 13 * k % SIZE], VALUES, 0.0, 1.0)
        problem.columns(0)  # which needs the whole matrix

    return least_seconds(in_linprog, append)


def main() -> None:
    print(f"{'microseconds':14}{'linprog':>9}{'highspy':>9}")
    for name, (ours, theirs) in EDITS.items():
        times = microseconds_each(in_linprog, ours), microseconds_each(in_highs, theirs)
        print(f"{name:14}{times[0]:9.2f}{times[1]:9.2f}")
    few, many = seconds_to_append(20_000), seconds_to_append(200_000)
    print(f"20,000 rows: {few:.3f} s; 200,000 rows: {many:.3f} s, {many / few:.1f} times as long")


if __name__ == "__main__":
    main()
