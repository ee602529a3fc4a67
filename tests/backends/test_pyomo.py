import numpy as np
import pyomo.environ as pyo
import pytest
import samples
from numpy.testing import assert_allclose
from pyomo.contrib.solver.common.util import IncompatibleModelError, NoFeasibleSolutionError

from linprog.pyomo import Linprog


def build(data, sense=pyo.minimize):
    m = pyo.ConcreteModel()
    columns = range(len(data.costs))
    m.x = pyo.Var(columns, bounds=lambda _, j: (0, samples.finite_or_none(data.upper[j])))
    m.costs = pyo.Param(columns, initialize=dict(enumerate(data.costs)), mutable=True)
    m.scale, m.shift = (pyo.Param(initialize=start, mutable=True) for start in (1, 0))
    m.goal = pyo.Objective(expr=sum(m.costs[j] * m.x[j] for j in columns) + 7, sense=sense)
    m.rows = pyo.ConstraintList()
    for row, relation, side in zip(data.matrix, data.senses, data.sides, strict=True):
        body = m.scale * row[0] * m.x[0] + sum(row[j] * m.x[j] for j in columns[1:])
        m.rows.add(samples.relation(body, relation, side + m.shift))
    m.dual, m.rc = (pyo.Suffix(direction=pyo.Suffix.IMPORT) for _ in range(2))
    return m


def answer(m, solver):
    pyo.assert_optimal_termination(solver.solve(m))
    columns = [number for x in m.x.values() for number in (x.value, m.rc[x])]
    return [pyo.value(m.goal), *columns, *(m.dual[row] for row in m.rows.values() if row.active)]


@pytest.mark.parametrize("sense", [pyo.minimize, pyo.maximize])
def test_optimum_and_suffixes_are_those_of_highs(sense):
    m = build(samples.sample(), sense)
    ours, theirs = (answer(m, pyo.SolverFactory(name)) for name in ("linprog", "highs"))
    assert_allclose(ours, theirs, atol=1e-7)


@pytest.mark.parametrize(
    ("data", "limit", "condition"),
    [
        (samples.infeasible(), None, "infeasible"),
        (samples.unbounded(), None, "unbounded"),
        (samples.sample(), 0, "maxTimeLimit"),
    ],
)
def test_statuses_are_those_of_highs(data, limit, condition):
    for name in "highs", "linprog":
        results = pyo.SolverFactory(name).solve(build(data), load_solutions=False, timelimit=limit)
        assert results.solver.termination_condition == condition
    with pytest.raises(NoFeasibleSolutionError):
        pyo.SolverFactory("linprog").solve(build(data), timelimit=limit)


def test_one_solver_follows_any_run_of_changes():
    m, solver, rng = build(samples.sample()), pyo.SolverFactory("linprog"), np.random.default_rng(3)
    m.cap = pyo.Param(initialize=3, mutable=True)

    def toggle(row):
        row.deactivate() if row.active else row.activate()

    changes = [
        lambda j: m.costs[j].set_value(rng.normal()),
        lambda j: m.scale.set_value(1 + rng.random() / 50),
        lambda j: m.shift.set_value(rng.random() / 50),
        lambda j: m.x[j].setub(m.cap),
        lambda j: m.cap.set_value(1.5 + rng.random()),
        lambda j: [x.unfix() for x in m.x.values()] and m.x[j].fix(m.x[j].value),
        lambda j: toggle(m.rows[1 + j % 12]),
        lambda j: m.rows.add(m.x[j] + m.x[j - 1] <= 2 + rng.random()),
        lambda j: m.goal.set_sense(-m.goal.sense),
    ]
    answer(m, solver)
    for _ in range(40):
        for k in rng.choice(len(changes), 2):
            changes[k](int(rng.integers(1, 20)))
        assert_allclose(answer(m, solver), answer(m, pyo.SolverFactory("highs")), atol=1e-6)


def test_a_second_solve_starts_from_the_basis():
    m, solver = build(samples.sample()), Linprog()
    assert solver.solve(m).extra_info.iteration_count > 0
    m.costs[0].value += 1e-4
    assert solver.solve(m).extra_info.iteration_count == 0


def test_a_refused_model_can_be_mended():
    m, solver = build(samples.sample()), Linprog()
    best = solver.solve(m).incumbent_objective
    m.curve = pyo.Constraint(expr=m.x[0] * m.x[1] <= 1)
    with pytest.raises(IncompatibleModelError, match="curve is not linear"):
        solver.solve(m)
    m.curve.deactivate()
    m.scale.value = np.nan
    with pytest.raises(ValueError, match="NaN"):
        solver.solve(m)
    m.scale.value = 1
    assert solver.solve(m).incumbent_objective == pytest.approx(best)


def test_integers_are_refused_unless_relaxed_or_fixed():
    m = pyo.ConcreteModel()
    m.count, m.rest = pyo.Var(domain=pyo.NonNegativeIntegers), pyo.Var(bounds=(0, 9))
    m.goal = pyo.Objective(expr=3 * m.count + m.rest, sense=pyo.maximize)
    m.room = pyo.Constraint(expr=2 * m.count + m.rest <= 5)
    with pytest.raises(IncompatibleModelError, match="count is integer.*relax_integrality"):
        pyo.SolverFactory("linprog").solve(m)
    pyo.SolverFactory("linprog").solve(m, options={"relax_integrality": True})
    assert m.count.value == 2.5
    m.count.fix(2)
    pyo.SolverFactory("linprog").solve(m)
    assert (m.count.value, m.rest.value) == (2, 1)


def test_options_and_log(capsys):
    m, solver = build(samples.sample()), pyo.SolverFactory("linprog")
    solver.solve(m)
    assert capsys.readouterr().out == ""
    solver.options["Algorithm"] = "interior-point"
    solver.solve(m, tee=True)
    assert "interior-point" in capsys.readouterr().out
    with pytest.raises(ValueError, match="did you mean 'MaxIter'"):
        solver.solve(m, options={"MaxItr": 3})
