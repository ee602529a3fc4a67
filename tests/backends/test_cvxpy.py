import pickle

import cvxpy as cp
import numpy as np
import pytest
import samples
from cvxpy.tests import solver_test_helpers as suite
from numpy.testing import assert_allclose

from linprog.cvxpy import LINPROG

EXPECTED_FAILURES = {
    r"test_own_suite\[test_mi_lp": "needs integer variables",
}


def build(data, goal=cp.Minimize):
    x = cp.Variable(len(data.costs), bounds=[0, data.upper])
    rows = zip(data.matrix, data.senses, data.sides, strict=True)
    constraints = [samples.relation(row @ x, sense, side) for row, sense, side in rows]
    return cp.Problem(goal(data.costs @ x + 7), constraints)


def answer(problem, solver):
    value = problem.solve(solver=solver)
    duals = [constraint.dual_value for constraint in problem.constraints]
    return np.hstack([value, problem.solution.opt_val, problem.variables()[0].value, *duals])


@pytest.mark.parametrize("name", [name for name in vars(suite.StandardTestLPs) if "test_" in name])
def test_own_suite(name):
    if name == "test_lp_7":  # it runs only beside the solver SDPA
        ill_posed = suite.lp_7()
        ill_posed.solve(LINPROG())
        ill_posed.verify_objective(places=4)
    else:
        getattr(suite.StandardTestLPs, name)(solver=LINPROG())


@pytest.mark.parametrize("name", ["test_lp_ineq_constraints", "test_lp_eq_constraints"])
def test_own_suite_of_certificates(name):
    getattr(suite.StandardTestInfeasibleProblems, name)(solver=LINPROG())


@pytest.mark.parametrize("goal", [cp.Minimize, cp.Maximize])
def test_optimum_and_duals_are_those_of_highs(goal):
    problem = build(samples.sample(), goal)
    assert_allclose(answer(problem, LINPROG()), answer(problem, cp.HIGHS), atol=1e-7)


@pytest.mark.filterwarnings("ignore:Solution may be inaccurate")
@pytest.mark.parametrize(
    ("data", "options", "status"),
    [
        (samples.infeasible(), {}, "infeasible"),
        (samples.unbounded(), {}, "unbounded"),
        (samples.sample(), {"time_limit": 0.0}, "user_limit"),
    ],
)
def test_statuses_are_those_of_highs(data, options, status):
    problem = build(data)
    for solver in cp.HIGHS, LINPROG():
        problem.solve(solver=solver, **options)
        assert problem.status == status


def test_an_unbounded_problem_has_its_ray():
    problem = build(samples.unbounded())
    assert problem.solve(solver=LINPROG()) == -np.inf
    ray = problem.solver_stats.extra_stats.ray
    assert 0 <= ray[0] <= ray[1] and ray[1] > 0


def test_parameters_start_warm_even_with_a_new_solver_object():
    rng = np.random.default_rng(1)
    x = cp.Variable(60, nonneg=True)
    costs, sides = cp.Parameter(60, value=rng.random(60)), cp.Parameter(40, value=rng.random(40))
    scale = cp.Parameter(value=1.0)
    rows = [scale * (rng.random((40, 60)) @ x) >= sides, cp.sum(x) == 3]
    problem = cp.Problem(cp.Minimize(costs @ x), rows)
    problem.solve(solver=LINPROG())
    for parameter, factor in (costs, 1.001), (sides, 1.001), (scale, 0.999):
        parameter.value = parameter.value * factor
        warm = problem.solve(solver=LINPROG())
        assert problem.solver_stats.num_iters == 0
        assert warm == pytest.approx(cp.Problem(problem.objective, rows).solve(solver=cp.HIGHS))
    problem.solve(solver=LINPROG(), warm_start=False)
    assert problem.solver_stats.num_iters > 0
    problem.solve(solver=LINPROG(), Algorithm="interior-point")
    assert problem.solver_stats.extra_stats.output.algorithm == "interior-point"
    assert pickle.loads(pickle.dumps(problem)).solve(solver=LINPROG()) == pytest.approx(warm)


def test_bounds_may_be_parameters():
    cap = cp.Parameter()
    problem = cp.Problem(cp.Maximize(cp.Variable(bounds=[0, cap])))
    for cap.value in 3, 2:
        assert problem.solve(solver=LINPROG()) == cap.value


def test_what_reduces_to_a_linear_program():
    rng = np.random.default_rng(2)
    x, table = cp.Variable(4), cp.Variable((2, 3), nonneg=True)
    misfit = rng.normal(size=(30, 4)) @ x - rng.normal(size=30)
    cost = cp.norm1(misfit) + cp.max(cp.abs(x)) + cp.sum(cp.max(table, axis=1))
    problem = cp.Problem(cp.Minimize(cost), [cp.sum(table, axis=0) >= [1, 2, 3], x <= np.inf])
    assert problem.solve(solver=LINPROG()) == pytest.approx(problem.solve(solver=cp.HIGHS))
    assert cp.Problem(cp.Minimize(0 * cp.sum(x))).solve(solver=LINPROG()) == 0
    with pytest.raises(cp.SolverError, match="cannot solve"):
        cp.Problem(cp.Minimize(cp.norm2(misfit))).solve(solver=LINPROG())


def test_bisection_of_a_ratio():
    x, y = cp.Variable(), cp.Variable(pos=True)
    problem = cp.Problem(cp.Minimize(x / y), [x >= 1, y <= 4, y >= 1])
    assert problem.solve(solver=LINPROG(), qcp=True, low=0, high=9) == pytest.approx(0.25, abs=1e-4)


def test_integers_are_refused_unless_relaxed():
    count, chosen = cp.Variable(integer=True, name="count"), cp.Variable(2, boolean=True)
    problem = cp.Problem(cp.Maximize(count + cp.sum(chosen)), [count <= 2.5, chosen[0] <= 0.5])
    with pytest.raises(cp.SolverError, match="2 more are integer.*relax_integrality=True"):
        problem.solve(solver=LINPROG())
    assert problem.solve(solver=LINPROG(), relax_integrality=True) == pytest.approx(4)
    assert_allclose([count.value, *chosen.value], [2.5, 0.5, 1])


def test_options_and_log(capsys):
    problem = build(samples.sample())
    problem.solve(solver=LINPROG())
    assert capsys.readouterr().out == ""
    problem.solve(solver=LINPROG(), verbose=True, bibtex=True)
    assert "Found an optimal solution" in capsys.readouterr().out
    with pytest.raises(ValueError, match="did you mean 'MaxIter'"):
        problem.solve(solver=LINPROG(), MaxItr=3)
