"""tool_files.py SCRATCH [COUNT]: reads the files that other programs write for seeded models."""

import multiprocessing
import random
import sys
from collections import Counter
from dataclasses import replace
from math import inf, isclose, isfinite

from tool_writers import WRITERS, Column, Model, Row

import linprog

AWKWARD = r"""
    x y z x1 flow_1 e E e1 E5x d2 inf Inf infinity nan inflow free end End bin gen st min max int
    sec bounds Generals subject to sos RHS BOUND MARKER ship[a-b] s[1,2] t(1,2) u(a-b) v{k} w[a][b]
    1st 2y 3.5k .a a.b p:q t08:30 bolts; a;b q* r*s k^2 i<j m<=n g=h o>p c+d f-g n/2 #1 50% a&b it's
    "q" ~t !n ?w @h |b| (l r) é größe 変数 a\b a_very_long_name_that_fills_more_than_a_field
"""
NAMES = AWKWARD.split()
BOUNDS = [(0, inf), (0, 1), (0, 4), (-inf, inf), (-inf, 3), (-inf, -1), (2, inf), (-3, 5), (2, 2)]
NUMBERS = [1, 1, -1, 2, -3, 0.5, -1.25, 1000, 1e-5]


def random_model(seed):
    """Its columns differ in cost or bounds, and so can be told apart under any names."""
    rng = random.Random(seed)
    kinds = [(cost, *bounds) for cost in (1, -1, 3, -0.5) for bounds in BOUNDS]
    size = rng.randint(2, 6) if seed % 10 else 30  # the large ones make writers break lines
    columns = [
        Column(name, *kind, is_integer=rng.random() < 0.3)
        for name, kind in zip(rng.sample(NAMES, size), rng.sample(kinds, size), strict=True)
    ]
    rows = []
    for name in rng.sample(NAMES, rng.randint(1, 4)):
        entries = {j: rng.choice(NUMBERS) for j in rng.sample(range(size), rng.randint(1, size))}
        lower, upper = rng.choice([(-inf, 4), (-2, inf), (0, inf), (3, 3), (-1, 6)])
        rows.append(Row(name, lower, entries, upper))
    return Model(columns, rows, rng.random() < 0.5, rng.choice([0, 7, -2.5]))


def read(path):
    """The file's model, with the variables that a tool adds for constants and ranges put back."""
    p = linprog.Problem.read(path)
    columns = list(map(Column, p.variable_names, p.f, p.lb, p.ub, p.integer_marks))
    rows = [
        Row("", lower, {j: value for j, value in enumerate(entries) if value}, upper)
        for lower, entries, upper in zip(p.row_lower, p.matrix.toarray(), p.row_upper, strict=True)
    ]
    constant = p.constant
    for j, c in enumerate(columns):
        if c.name in ("Constant", "ONE_VAR_CONSTANT"):
            constant += c.cost
            rows = [row for row in rows if j not in row.entries]
            columns[j] = None
        elif c.name.startswith("~r_"):
            i = next(i for i, row in enumerate(rows) if row.entries.pop(j, 0) == -1)
            rows[i] = replace(rows[i], lower=rows[i].lower + c.lower, upper=rows[i].upper + c.upper)
            columns[j] = None
    return Model(columns, rows, p.maximize, constant)


def facts(model, with_names):
    """What the model says, in no order, and with a row's two sides apart."""
    columns = [c and (c if with_names else replace(c, name=None)) for c in model.columns]
    found = Counter(filter(None, columns))
    for row in model.rows:
        terms = frozenset((columns[j], value) for j, value in row.entries.items())
        found.update(
            (terms, *side) for side in ((">=", row.lower), ("<=", row.upper)) if isfinite(side[1])
        )
    return found


def outcome(path, held):
    try:
        ours = read(path)
    except ValueError as error:
        return "has two readings" if "may be" in str(error) else f"refused: {error}"
    with_names = held.columns[0].name is not None
    if ours.maximize != held.maximize or not isclose(ours.constant, held.constant):
        return "another sense or constant"
    return "same" if facts(ours, with_names) == facts(held, with_names) else "another model"


def count_failures(writer, scratch, count):
    outcomes = Counter()
    for seed in range(count):
        for path, held in writer(random_model(seed), f"{scratch}/{writer.__name__}-{seed}"):
            found = outcome(path, held)
            if found not in ("same", "has two readings"):
                with open(path) as file:
                    print(f"FAILED: {path}: {found}\n{held}\n{file.read()}", flush=True)
                found = "failed"
            outcomes[found] += 1
    print(f"{writer.__name__}: {dict(outcomes)}", flush=True)
    is_too_shy = outcomes["has two readings"] > 0.03 * outcomes.total()
    return outcomes["failed"] + is_too_shy


def main(scratch, count=150):
    jobs = [(writer, scratch, int(count)) for writer in WRITERS]
    with multiprocessing.get_context("spawn").Pool(1, maxtasksperchild=1) as pool:
        return 1 if any(pool.starmap(count_failures, jobs, chunksize=1)) else 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
