"""Linear programs that each back end solves beside its host's usual solver."""

from typing import NamedTuple

import numpy as np


class Sample(NamedTuple):
    """Optimise costs'x + 7, with a sense (<, > or =) for each row, and 0 <= x <= upper."""

    costs: np.ndarray
    matrix: np.ndarray
    senses: str
    sides: np.ndarray
    upper: np.ndarray


def sample(seed=0, rows=12, columns=20):
    """Its numbers are random, so the optimum and the duals are unique."""
    rng = np.random.default_rng(seed)
    matrix = rng.normal(size=(rows, columns))
    senses = ("<>=" * rows)[:rows]
    room = np.array([{"<": 1, ">": -1, "=": 0}[sense] for sense in senses]) * rng.random(rows)
    sides = matrix @ rng.random(columns) + room
    return Sample(rng.normal(size=columns), matrix, senses, sides, 1 + rng.random(columns))


def infeasible():
    return sample()._replace(sides=sample().sides + 1000)


def unbounded():
    return Sample(-np.ones(2), np.array([[1.0, -1.0]]), "<", np.ones(1), np.full(2, np.inf))


def relation(left, sense, right):
    return left <= right if sense == "<" else left >= right if sense == ">" else left == right


def finite_or_none(bound):
    return float(bound) if np.isfinite(bound) else None
