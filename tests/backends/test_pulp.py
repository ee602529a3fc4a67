import warnings
from pathlib import Path

import pulp
import pytest
import samples
from numpy.testing import assert_allclose

from linprog.pulp import LINPROG

IS_PULP_4 = hasattr(pulp, "LpSolveStatus")
if IS_PULP_4:
    from pulp.tests import solver_common as suite
else:
    from pulp.tests import test_pulp as suite

pytestmark = pytest.mark.filterwarnings("ignore::DeprecationWarning")

EXPECTED_FAILURES = {
    r"Suite::test_(mip|integer_infeas|export_dict_MIP|feasibility_only|initial_value)": (
        "needs integer variables"
    ),
}
if IS_PULP_4:
    EXPECTED_FAILURES[r"test_decimal_815|test_stats_objective_sense"] = "needs integer variables"


class TestOwnSuite(suite.BaseSolverTest.PuLPTest):
    solveInst = LINPROG
    if IS_PULP_4:
        pulp_test_overrides = {
            "test_repeated_name": suite.ALLOW_REPEATED_VAR_NAMES,
            "test_logPath": suite.PulpTestConfig(skip=False, check_log_path=True),
            "test_dual_variables_reduced_costs": suite.PulpTestConfig(skip=False),
            "test_sequential_solve": suite.PulpTestConfig(skip=False),
        }


def usual_solver(**arguments):
    """PuLP 4 no longer brings CBC."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        return (pulp.HiGHS if IS_PULP_4 else pulp.PULP_CBC_CMD)(msg=False, **arguments)


def build(data, sense=pulp.LpMinimize):
    model = pulp.LpProblem("sample", sense)
    uppers = map(samples.finite_or_none, data.upper)
    x = [model.add_variable(f"x{j}", 0, upper) for j, upper in enumerate(uppers)]
    model += pulp.lpDot(data.costs.tolist(), x) + 7
    for row, relation, side in zip(data.matrix, data.senses, data.sides, strict=True):
        model += samples.relation(pulp.lpDot(row.tolist(), x), relation, float(side))
    return model


def status(outcome):
    return outcome.status.name if IS_PULP_4 else pulp.LpStatus[outcome]


def answer(model, solver):
    assert status(model.solve(solver)) == "Optimal"
    columns = [number for v in model.variables() for number in (v.varValue, v.dj)]
    return [model.objective.value(), *columns, *(row.pi for row in model.constraints())]


@pytest.mark.parametrize("sense", [pulp.LpMinimize, pulp.LpMaximize])
def test_optimum_and_duals_are_those_of_the_usual_solver(sense):
    model = build(samples.sample(), sense)
    theirs = answer(model, usual_solver())
    assert_allclose(answer(model, LINPROG(msg=False)), theirs, atol=1e-5)
    rows = model.constraints()
    assert_allclose([row.slack for row in rows], [-row.value() for row in rows], atol=1e-9)


@pytest.mark.skipif(IS_PULP_4, reason="PuLP's HiGHS turns the sign of some slacks")
def test_slacks_are_those_of_cbc():
    model, slacks = build(samples.sample()), []
    for solver in usual_solver(), LINPROG(msg=False):
        model.solve(solver)
        slacks.append([row.slack for row in model.constraints()])
    assert_allclose(*slacks, atol=1e-5)


@pytest.mark.parametrize(
    ("data", "expected"), [(samples.infeasible(), "Infeasible"), (samples.unbounded(), "Unbounded")]
)
def test_statuses_are_those_of_the_usual_solver(data, expected):
    for solver in usual_solver(), LINPROG(msg=False):
        assert status(build(data).solve(solver)) == expected


def test_a_time_limit_leaves_no_old_values():
    model = build(samples.sample())
    model.solve(LINPROG(msg=False))
    outcome = model.solve(LINPROG(msg=False, timeLimit=0))
    assert model.variables()[0].varValue is None
    if IS_PULP_4:
        assert status(outcome) == status(model.solve(usual_solver(timeLimit=0))) == "TimeLimit"
        assert not outcome.has_solution
    else:
        assert (status(outcome), model.sol_status) == ("Not Solved", pulp.LpSolutionNoSolutionFound)


def test_resolve_goes_on_from_the_basis_after_additions():
    model = build(samples.sample())
    model.solve(LINPROG(msg=False))
    before, first = model.objective.value(), model.add_variable("a", None, 0)
    model += first + model.variables()[3] <= 100
    assert status(model.resolve()) == "Optimal"
    assert model.solverModel.result.output.iterations == 0
    assert model.objective.value() == pytest.approx(before)
    model.solve(LINPROG(msg=False))
    assert model.solverModel.result.output.iterations > 0
    model.solve(LINPROG(msg=False, warmStart=True))
    assert model.solverModel.result.output.iterations == 0


def test_a_conflict_has_the_names_of_the_model():
    model = pulp.LpProblem("short")
    x = model.add_variable("stock", 0, 1)
    model += x >= 2, "demand"
    assert status(model.solve(LINPROG(msg=False))) == "Infeasible"
    problem, result = model.solverModel
    assert problem.conflict(result)[:2] == ({"stock": "upper"}, {"demand": "lower"})


def test_integers_are_refused_unless_relaxed_or_fixed():
    model = pulp.LpProblem("whole", pulp.LpMaximize)
    count = model.add_variable("count", 0, 9, cat="Integer")
    model += count
    model += 2 * count <= 5
    with pytest.raises(pulp.PulpSolverError, match="count is integer.*mip=False"):
        model.solve(LINPROG(msg=False))
    model.solve(LINPROG(msg=False, mip=False))
    assert count.varValue == 2.5
    count.lowBound = count.upBound = 2
    model.solve(LINPROG(msg=False))
    assert count.varValue == 2


def test_options_and_log(capsys):
    model = build(samples.sample())
    solver = LINPROG(msg=False, logPath="solve.log", threads=1, options=["Algorithm simplex"])
    solver.toJson("solver.json")
    for again in solver.copy(), pulp.getSolverFromJson("solver.json"):
        model.solve(again)
        assert model.solverModel.result.output.algorithm == "simplex"
    assert "Found an optimal" in Path("solve.log").read_text() and capsys.readouterr().out == ""
    model.solve(pulp.getSolver("LINPROG"))
    assert "Found an optimal" in capsys.readouterr().out
    with pytest.raises(pulp.PulpSolverError, match="did you mean 'MaxIter'"):
        model.solve(LINPROG(MaxItr=3))
