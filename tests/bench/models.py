"""Models for the race: read from files, or generated. Each family is feasible and bounded."""

from __future__ import annotations

from collections.abc import Callable
from pathlib import Path
from typing import Any, NamedTuple

import checkout  # noqa: F401
import numpy as np
from numpy.typing import NDArray
from scipy import sparse

import linprog

Floats = NDArray[np.float64]
Random = np.random.Generator


class Model(NamedTuple):
    """Minimise cost'x subject to row_lower <= matrix x <= row_upper and lower <= x <= upper."""

    cost: Floats
    matrix: Any  # SciPy's CSC
    row_lower: Floats
    row_upper: Floats
    lower: Floats
    upper: Floats


def read(path: Path) -> Model:
    p = linprog.Problem.read(path)
    return _model(-p.f if p.maximize else p.f, p.matrix, p.row_lower, p.row_upper, p.lb, p.ub)


def _model(
    cost: Any, matrix: Any, row_lower: Any, row_upper: Any, lower: Any = 0, upper: Any = np.inf
) -> Model:
    rows, columns = matrix.shape
    sides = (np.full(rows, side, float) for side in (row_lower, row_upper))
    bounds = (np.full(columns, bound, float) for bound in (lower, upper))
    return Model(np.array(cost, float), sparse.csc_matrix(matrix, dtype=float), *sides, *bounds)


def transport(size: int, random: Random) -> Model:
    """`size` sources supply twice as many sinks, at the cost of the distance."""
    sources, sinks = random.random((size, 2)), random.random((2 * size, 2))
    distance = np.linalg.norm(sources[:, None] - sinks, axis=2)
    demand = random.integers(1, 100, 2 * size)
    supply = 1.1 * demand.sum() * random.dirichlet(np.full(size, 5))
    sent = sparse.kron(sparse.eye(size), np.ones((1, 2 * size)), "csr")
    received = sparse.kron(np.ones((1, size)), sparse.eye(2 * size), "csr")
    return _model(
        distance.ravel(),
        sparse.vstack([sent, received]),
        np.r_[np.full(size, -np.inf), demand],
        np.r_[supply, demand],
    )


def flow(size: int, random: Random) -> Model:
    """`size` commodities share the arcs of a `size` by `size` grid."""
    path = sparse.eye(size, size - 1) - sparse.eye(size, size - 1, -1)
    same = sparse.eye(size)
    edges = sparse.hstack([sparse.kron(same, path, "csr"), sparse.kron(path, same, "csr")])
    incidence = sparse.hstack([edges, -edges])
    nodes, arcs = incidence.shape
    balance = np.zeros((size, nodes))
    for commodity in balance:
        commodity[random.choice(nodes, 2, replace=False)] = random.integers(5, 20) * np.r_[1, -1]
    # An arc's capacity can be extended at a price, which keeps every instance feasible.
    load = sparse.kron(np.ones((1, size)), sparse.eye(arcs), "csr")
    matrix = sparse.bmat([[sparse.kron(same, incidence, "csr"), None], [load, -sparse.eye(arcs)]])
    return _model(
        np.r_[random.uniform(1, 3, size * arcs), np.full(arcs, 20)],
        matrix,
        np.r_[balance.ravel(), np.full(arcs, -np.inf)],
        np.r_[balance.ravel(), random.integers(2, 8, arcs)],
    )


def staircase(size: int, random: Random) -> Model:
    """Over `size` periods, 15 products are made on 5 machines, stored or bought: 20 rows each."""
    products, machines = 15, 5
    hours = random.uniform(0.5, 2, (machines, products)) * (
        random.random((machines, products)) < 0.5
    )
    same = sparse.eye(products)
    period = sparse.bmat([[same, -same, same], [sparse.csr_matrix(hours), None, None]])
    carried = sparse.coo_matrix(
        (np.ones(products), (np.arange(products), products + np.arange(products))), period.shape
    )
    matrix = sparse.kron(sparse.eye(size), period, "csr") + sparse.kron(
        sparse.eye(size, k=-1), carried, "csr"
    )
    demand = random.uniform(0, 20, (size, products))
    capacity = hours.sum(axis=1) * random.uniform(6, 14, (size, machines))
    cost = np.repeat([3, 0.3, 15], products) * random.uniform(0.8, 1.2, (size, 3 * products))
    return _model(
        cost.ravel(),
        matrix,
        np.hstack([demand, np.full(capacity.shape, -np.inf)]).ravel(),
        np.hstack([demand, capacity]).ravel(),
    )


def l1_fit(size: int, random: Random) -> Model:
    """Least absolute deviations for `size` observations of 20 features, which are dense columns."""
    features = 20
    data = random.normal(size=(size, features))
    observed = data @ random.normal(size=features) + random.standard_t(2, size)
    return _model(
        np.r_[np.zeros(features), np.ones(2 * size)],
        sparse.hstack([sparse.csr_matrix(data), sparse.eye(size), -sparse.eye(size)]),
        observed,
        observed,
        np.r_[np.full(features, -np.inf), np.zeros(2 * size)],
    )


# Each with a size that takes a good solver about a second or less.
FAMILIES: dict[str, tuple[Callable[[int, Random], Model], int]] = {
    "transport": (transport, 200),
    "flow": (flow, 16),
    "staircase": (staircase, 1000),
    "l1-fit": (l1_fit, 5000),
}


def generate(family: str, size: int) -> Model:
    return FAMILIES[family][0](size, np.random.default_rng(size))
