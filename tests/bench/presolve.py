"""Compares what presolve leaves, and the time that it takes, with HiGHS's presolve.

  presolve.py FOLDER...           the reductions that keep a basis
  presolve.py FOLDER... --fold    and the folding of symmetric models

Each figure is ours over that of HiGHS. The last line has the geometric means.
"""

from __future__ import annotations

import argparse
import re
import time
from typing import NamedTuple

import numpy as np
from models import Model
from race import entrants
from solvers import as_highs, as_linprog

SIZES_LEFT = re.compile(r"left (\d+) rows, (\d+) columns and (\d+) nonzeros")


class Left(NamedTuple):
    rows: int
    columns: int
    nonzeros: int
    seconds: float


def presolve_by_linprog(model: Model, algorithm: str) -> Left:
    """Presolve runs between two lines of the diagnostics; the solve is stopped after the second."""
    stamps: list[float] = []
    found: list[Left] = []

    def log(line: str) -> None:
        stamps.append(time.perf_counter())
        if line.startswith("Presolve"):
            sizes = SIZES_LEFT.search(line)
            rows, columns, nonzeros = map(int, sizes.groups()) if sizes else (0, 0, 0)
            found.append(Left(rows, columns, nonzeros, stamps[-1] - stamps[-2]))

    options = {"Algorithm": algorithm, "Display": "off", "Diagnostics": "on"}
    as_linprog(model).solve(options, log=log, progress=lambda _: bool(found))
    return found[0]


def presolve_by_highs(model: Model) -> Left:
    highs = as_highs({}, model)
    start = time.perf_counter()
    highs.presolve()
    seconds = time.perf_counter() - start
    left = highs.getPresolvedLp()
    return Left(left.num_row_, left.num_col_, len(left.a_matrix_.value_), seconds)


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("sources", nargs="*", metavar="FOLDER")
    parser.add_argument("--fold", action="store_true")
    arguments = parser.parse_args()
    algorithm = "interior-point" if arguments.fold else "dual-simplex"

    def show(name: str, figures: object) -> None:
        print(f"{name:28}" + "".join(f"{figure:10.3f}" for figure in np.asarray(figures)))

    print(" " * 28 + "".join(f"{field:>10}" for field in Left._fields))
    shift = np.array([1, 1, 1, 0])  # nothing may be left
    ratios = []
    for name, load in entrants(arguments.sources):
        model = load()
        ours = presolve_by_linprog(model, algorithm)
        ratios.append((ours + shift) / (presolve_by_highs(model) + shift))
        show(name, ratios[-1])
    show("mean", np.exp(np.log(ratios).mean(axis=0)))


if __name__ == "__main__":
    main()
