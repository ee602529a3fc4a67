"""Has other programs write a model. Each writer yields its files, and the model that each holds.

OR-Tools and highspy bring clashing copies of HiGHS, so a writer imports its own tool.
"""

import subprocess
from dataclasses import dataclass, replace
from math import inf, isinf


@dataclass(frozen=True)
class Column:
    name: str | None  # None where the tool may have changed it
    cost: float
    lower: float
    upper: float
    is_integer: bool


@dataclass(frozen=True)
class Row:
    name: str
    lower: float
    entries: dict[int, float]
    upper: float


@dataclass(frozen=True)
class Model:
    columns: list[Column]
    rows: list[Row]
    maximize: bool
    constant: float

    def renamed(self, names=None):
        names = names or [None] * len(self.columns)
        columns = [replace(c, name=name) for c, name in zip(self.columns, names, strict=True)]
        return replace(self, columns=columns)


def finite(bound):
    return None if isinf(bound) else bound


def pulp(model, stem):
    import pulp

    problem = pulp.LpProblem("plan", pulp.LpMaximize if model.maximize else pulp.LpMinimize)
    x = [
        problem.add_variable(
            c.name, finite(c.lower), finite(c.upper), "Integer" if c.is_integer else "Continuous"
        )
        for c in model.columns
    ]
    problem += pulp.lpSum(c.cost * v for c, v in zip(model.columns, x, strict=True) if c.cost)
    for row in model.rows:
        total = pulp.lpSum(value * x[j] for j, value in row.entries.items())
        if row.lower == row.upper:
            problem += total == row.lower, row.name
            continue
        if row.lower > -inf:
            problem += total >= row.lower, row.name
        if row.upper < inf:
            problem += total <= row.upper, row.name + "'"
    held = replace(model.renamed([v.name for v in x]), constant=0)
    problem.writeLP(f"{stem}.lp")
    yield f"{stem}.lp", held
    for with_objsense in False, True:
        problem.writeMPS(f"{stem}.{with_objsense}.mps", with_objsense=with_objsense)
        yield f"{stem}.{with_objsense}.mps", held


def pyomo(model, stem):
    import pyomo.environ as pyo

    problem = pyo.ConcreteModel("a plan")
    x = []
    for j, c in enumerate(model.columns):
        domain = pyo.Integers if c.is_integer else pyo.Reals
        family = pyo.Var([c.name], domain=domain, bounds=(finite(c.lower), finite(c.upper)))
        problem.add_component(f"x{j}", family)
        x.append(family[c.name])
    costs = sum(c.cost * v for c, v in zip(model.columns, x, strict=True))
    sense = pyo.maximize if model.maximize else pyo.minimize
    problem.obj = pyo.Objective(expr=costs + model.constant, sense=sense)
    for i, row in enumerate(model.rows):
        total = sum(value * x[j] for j, value in row.entries.items())
        relation = (finite(row.lower), total, finite(row.upper))
        problem.add_component(f"{row.name} row {i}", pyo.Constraint(expr=relation))
    for path in f"{stem}.lp", f"{stem}.mps":
        problem.write(path, io_options={"symbolic_solver_labels": True})
        yield path, model.renamed()


def ortools(model, stem):
    from ortools.linear_solver import pywraplp

    solver = pywraplp.Solver("a plan", pywraplp.Solver.GLOP_LINEAR_PROGRAMMING)
    x = [solver.Var(c.lower, c.upper, c.is_integer, c.name) for c in model.columns]
    for c, v in zip(model.columns, x, strict=True):
        solver.Objective().SetCoefficient(v, c.cost)
    solver.Objective().SetOffset(model.constant)
    solver.Objective().SetOptimizationDirection(model.maximize)
    for row in model.rows:
        constraint = solver.Constraint(row.lower, row.upper, row.name)
        for j, value in row.entries.items():
            constraint.SetCoefficient(x[j], value)
    texts = {
        "lp": solver.ExportModelAsLpFormat(False),
        "mps": solver.ExportModelAsMpsFormat(False, False),
    }
    for ending, text in texts.items():
        with open(f"{stem}.{ending}", "w") as file:
            file.write(text)
        yield file.name, model.renamed()


def highs(model, stem):
    import highspy

    solver = highspy.Highs()
    solver.silent()
    for j, c in enumerate(model.columns):
        solver.addCol(c.cost, c.lower, c.upper, 0, [], [])
        solver.passColName(j, c.name)
        if c.is_integer:
            solver.changeColIntegrality(j, highspy.HighsVarType.kInteger)
    for i, row in enumerate(model.rows):
        solver.addRow(
            row.lower, row.upper, len(row.entries), *zip(*row.entries.items(), strict=True)
        )
        solver.passRowName(i, row.name)
    solver.changeObjectiveOffset(model.constant)
    if model.maximize:
        solver.changeObjectiveSense(highspy.ObjSense.kMaximize)
    for path, held in (f"{stem}.mps", model), (f"{stem}.lp", model.renamed()):
        solver.writeModel(path)
        yield path, held


def write_mps(model, path, constant_sign, sense=""):
    """The input of the three commands. They differ on the sign of the constant."""
    lines = [f"NAME plan FREE\n{sense}ROWS\n N obj"]
    sides, ranges, bounds = [f" set obj {constant_sign * model.constant}"], [], []
    for row in model.rows:
        kind = "E" if row.lower == row.upper else "L" if isinf(row.lower) else "G"
        lines.append(f" {kind} {row.name}")
        sides.append(f" set {row.name} {row.upper if kind == 'L' else row.lower}")
        if 0 < row.upper - row.lower < inf:
            ranges.append(f" set {row.name} {row.upper - row.lower}")
    lines.append("COLUMNS")
    for j, c in enumerate(model.columns):
        entries = [f" {c.name} obj {c.cost}"]
        entries += [f" {c.name} {r.name} {r.entries[j]}" for r in model.rows if j in r.entries]
        if c.is_integer:
            entries = [" m 'MARKER' 'INTORG'", *entries, " m 'MARKER' 'INTEND'"]
        lines += entries
        if isinf(c.lower) and isinf(c.upper):
            bounds.append(f" FR set {c.name}")
            continue
        bounds.append(f" MI set {c.name}" if isinf(c.lower) else f" LO set {c.name} {c.lower}")
        bounds.append(f" PL set {c.name}" if isinf(c.upper) else f" UP set {c.name} {c.upper}")
    with open(path, "w") as file:
        print(
            *lines,
            "RHS",
            *sides,
            "RANGES",
            *ranges,
            "BOUNDS",
            *bounds,
            "ENDATA",
            sep="\n",
            file=file,
        )
    return path


def run(*command):
    subprocess.run(command, check=True, capture_output=True, timeout=300)


def glpk(model, stem):
    source = write_mps(model, f"{stem}.in", 1)
    outputs = "--wlp", f"{stem}.lp", "--wmps", f"{stem}.fixed", "--wfreemps", f"{stem}.free"
    run("glpsol", "--freemps", source, "--max" if model.maximize else "--min", "--check", *outputs)
    yield f"{stem}.lp", model.renamed()
    yield f"{stem}.fixed", replace(model.renamed(), maximize=False)
    yield f"{stem}.free", replace(model, maximize=False)


def clp(model, stem):
    run("clp", write_mps(model, f"{stem}.in", -1), "-presolve", "off", "-export", f"{stem}.mps")
    columns = [replace(c, is_integer=c.is_integer and c.lower < c.upper) for c in model.columns]
    yield f"{stem}.mps", replace(model, columns=columns, maximize=False)
    run("coin_write_lp", f"{stem}.in", f"{stem}.lp")
    yield f"{stem}.lp", replace(model.renamed(), maximize=False, constant=0)


def lp_solve(model, stem):
    source = write_mps(model, f"{stem}.in", 1, "OBJSENSE\n MAX\n" if model.maximize else "")
    outputs = "-wlp", f"{stem}.lp", "-wmps", f"{stem}.fixed", "-wfmps", f"{stem}.free"
    run("lp_solve", "-fmps", source, "-parse_only", *outputs)
    yield f"{stem}.lp", model
    yield f"{stem}.fixed", model.renamed()
    yield f"{stem}.free", model


WRITERS = [pulp, pyomo, ortools, highs, glpk, clp, lp_solve]
