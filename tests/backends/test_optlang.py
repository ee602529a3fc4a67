import copy
import math
import pickle
from fractions import Fraction

import cobra
import numpy as np
import pytest
import samples
from cobra import flux_analysis
from numpy.testing import assert_allclose
from optlang import glpk_interface as glpk
from optlang.exceptions import ContainerAlreadyContains

import linprog.optlang as ours
from linprog import Problem


def build(interface, data, direction="min"):
    uppers = map(samples.finite_or_none, data.upper)
    x = [interface.Variable(f"x{j}", lb=0, ub=upper) for j, upper in enumerate(uppers)]
    model = interface.Model(name="sample", variables=x)
    for i, (row, sense, side) in enumerate(zip(data.matrix, data.senses, data.sides, strict=True)):
        lb, ub = None if sense == "<" else side, None if sense == ">" else side
        model.add(interface.Constraint(np.dot(row, x), lb=lb, ub=ub, name=f"r{i}"))
    model.objective = interface.Objective(np.dot(data.costs, x) + 7, direction=direction)
    return model


def values(model):
    tables = model.primal_values, model.reduced_costs, model.constraint_values, model.shadow_prices
    return [model.objective.value, *(table[name] for table in tables for name in sorted(table))]


def answer(model):
    assert model.optimize() == "optimal"
    return values(model)


@pytest.mark.parametrize("direction", ["min", "max"])
def test_optimum_and_duals_are_those_of_glpk(direction):
    answers = (answer(build(interface, samples.sample(), direction)) for interface in (ours, glpk))
    assert_allclose(*answers, atol=1e-7)


@pytest.mark.parametrize(
    ("data", "timeout", "status"),
    [
        (samples.infeasible(), None, "infeasible"),
        (samples.unbounded(), None, "unbounded"),
        (samples.sample(), 0, "time_limit"),
    ],
)
def test_statuses_are_those_of_glpk(data, timeout, status):
    for interface in glpk, ours:
        model = build(interface, data)
        model.configuration.timeout = timeout
        assert model.optimize() == model.status == status


def edits(interface, model):
    """Yields after each."""
    x, rows = list(model.variables), list(model.constraints)
    yield x[0].set_bounds(0.25, 0.5)
    rows[0].ub += 0.5
    yield rows[1].set_linear_coefficients({x[2]: 0, x[3]: 0.25})
    yield model.objective.set_linear_coefficients({x[4]: -3})
    x[5].ub, x[5].name, rows[2].name = 3, "renamed", "also_renamed"
    yield model.remove(rows[3:9])
    spare = interface.Variable("spare", lb=-1, ub=1)
    yield model.add(interface.Constraint(spare + x[6] + 0.5, ub=0.25, name="new"))
    model.objective = interface.Objective(model.objective.expression + spare + 1, direction="min")
    yield model.add(rows[4])
    rows[0] += x[8] / 2
    yield model.remove([x[9], "x10"])
    model.objective.direction = "max"
    yield


def test_edits_reach_the_live_problem_as_they_reach_glpk():
    models = build(ours, samples.sample()), build(glpk, samples.sample())
    live = models[0].problem
    for _ in zip(edits(ours, models[0]), edits(glpk, models[1]), strict=True):
        assert_allclose(*map(answer, models), atol=1e-7)
    assert models[0].problem is live
    assert live.variable_names == tuple(models[0].variables.keys())
    assert models[0].optimize() == "optimal" and models[0].result.output.iterations == 0


def test_arithmetic_in_place_reaches_the_problem():
    x, y = ours.Variable("x", lb=0), ours.Variable("y", lb=0)
    row, goal = ours.Constraint(x + y, ub=4), ours.Objective(x)
    model = ours.Model(constraints=[row], objective=goal)
    row *= 2
    row -= y - 1
    goal += (x + y) * 3 - 2 * x
    goal /= 2
    assert (row.get_linear_coefficients([x, y]), row.ub) == ({x: 2, y: 1}, 3)
    with pytest.raises(ValueError, match="only linear"):
        goal *= x
    assert (model.optimize(), goal.value) == ("optimal", 4.5)


def test_values_stay_with_their_variables_through_edits():
    model = build(ours, samples.sample())
    assert model.variables.x3.primal is None
    model.optimize()
    x, prices = model.primal_values, model.shadow_prices
    model.remove(["x0", "x2", "r1"])
    model.add(ours.Variable("late"))
    assert (model.variables.x3.primal, model.constraints.r2.dual) == (x["x3"], prices["r2"])
    assert math.isnan(model.variables.late.primal)


@pytest.mark.parametrize(
    "twin_of", [copy.copy, copy.deepcopy, lambda m: pickle.loads(pickle.dumps(m))]
)
def test_a_copy_has_the_model_the_settings_and_the_solution(twin_of):
    model = build(ours, samples.sample(), "max")
    model.configuration.options = {"MaxIter": 999}
    model.configuration.tolerances.feasibility = 1e-8
    model.configuration.relax_integrality = True
    model.add(ours.Variable("switch", type="binary"))
    solved = answer(model)
    twin = twin_of(model)
    assert (twin.name, twin.status, values(twin)) == ("sample", "optimal", solved)
    assert twin.variables.switch.type == "binary" and twin.configuration.options == {"MaxIter": 999}
    assert twin.configuration.tolerances.feasibility == 1e-8
    assert_allclose(answer(twin), solved, atol=1e-9)
    twin.remove("r2")
    assert answer(twin)[0] > solved[0]
    assert_allclose(answer(model), solved, atol=1e-9)


def test_a_model_from_a_problem():
    model = ours.Model(problem=Problem([3, 5], [[1, 2], [3, 1]], [14, 22], lb=0, maximize=True))
    assert (model.optimize(), model.objective.value) == ("optimal", pytest.approx(38))
    assert str(model.constraints[0]) == "r1: 1.0*x1 + 2.0*x2 <= 14.0"


def test_mistakes_are_named():
    model = build(ours, samples.sample())
    with pytest.raises(ContainerAlreadyContains, match="x1"):
        model.variables.x0.name = "x1"
    with pytest.raises(LookupError, match="stranger is not in the model"):
        model.objective.set_linear_coefficients({ours.Variable("stranger"): 1})
    with pytest.raises(ValueError, match="did you mean 'MaxIter'"):
        model.configuration.options = {"MaxItr": 3}
    model.variables.x0.set_bounds(0, 1)
    model.variables.x0.type = "integer"
    with pytest.raises(ValueError, match="x0 is integer.*relax_integrality"):
        model.optimize()
    model.configuration.relax_integrality = True
    assert model.optimize() == "optimal"


def test_exact_precision():
    x, y = ours.Variable("x", lb=0), ours.Variable("y", lb=0)
    rows = [ours.Constraint(3 * x + y, ub=0.1), ours.Constraint(y, lb=1e-12)]
    model = ours.Model(constraints=rows, objective=ours.Objective(x))
    model.configuration.precision = "exact-decimal"
    for twin in model, copy.deepcopy(model), ours.Model.clone(model):
        assert twin.optimize() == "optimal"
        assert twin.result.exact.fval == (Fraction("0.1") - Fraction("1e-12")) / 3
    x.set_bounds(0, 0)
    y.ub = 0.999999999e-12
    assert model.optimize() == "infeasible"
    with pytest.raises(ValueError, match="Precision"):
        model.configuration.precision = "perfect"


def test_verbosity(capsys):
    model = build(ours, samples.sample())
    model.optimize()
    assert capsys.readouterr().out == ""
    model.configuration.verbosity = 2
    model.optimize()
    assert "Found an optimal" in capsys.readouterr().out


# COBRApy


@pytest.fixture(scope="module")
def textbook():
    return cobra.io.load_model("textbook")


def knock_outs(model):
    table = flux_analysis.single_gene_deletion(model, processes=1)
    return table.growth.set_axis(table.ids.map(min)).sort_index()


def with_a_reaction_removed_and_one_added(model):
    with model:
        model.remove_reactions(["PGI"])
        model.add_boundary(model.metabolites.atp_c, type="demand", ub=5).lower_bound = 1
        inside = model.slim_optimize()
    return inside, model.slim_optimize()


ANALYSES = {
    "growth": lambda m: m.optimize().objective_value,
    "variability": lambda m: flux_analysis.flux_variability_analysis(m, processes=1),
    "variability on two processes": lambda m: flux_analysis.flux_variability_analysis(
        m, fraction_of_optimum=0.9, pfba_factor=1.1, processes=2
    ),
    "parsimonious": lambda m: flux_analysis.pfba(m).fluxes,
    "loopless": lambda m: flux_analysis.loopless_solution(m).fluxes,
    "loopless variability": lambda m: flux_analysis.flux_variability_analysis(
        m, loopless="cycleFreeFlux", processes=1
    ),
    "geometric": lambda m: flux_analysis.geometric_fba(m, processes=1).fluxes,
    "knock-outs": knock_outs,
    "blocked": lambda m: len(flux_analysis.find_blocked_reactions(m, processes=1)),
    "medium": lambda m: cobra.medium.minimal_medium(m, 0.5).sum(),
    "envelope": lambda m: flux_analysis.production_envelope(m, ["EX_o2_e"]).flux_maximum,
    "context": with_a_reaction_removed_and_one_added,
    "copy": lambda m: pickle.loads(pickle.dumps(m.copy())).slim_optimize(),
    "summary": lambda m: m.summary().uptake_flux.flux.sum(),
}


@pytest.mark.parametrize("name", ANALYSES)
def test_cobra_gives_what_it_gives_with_glpk(textbook, name):
    model, usual = textbook.copy(), textbook.copy()
    model.solver, usual.solver = ours, "glpk"
    assert_allclose(ANALYSES[name](model), ANALYSES[name](usual), atol=1e-5)


def test_cobra_in_exact_arithmetic(textbook):
    model, usual = textbook.copy(), textbook.copy()
    model.solver, usual.solver = ours, "glpk"
    model.solver.configuration.precision = "exact"
    assert model.slim_optimize() == pytest.approx(usual.slim_optimize(), rel=1e-12)
    assert float(model.solver.result.exact.fval) == model.objective.value


def test_cobra_with_an_infeasible_model_and_back_to_glpk(textbook):
    model = textbook.copy()
    model.solver = ours
    with model, pytest.warns(UserWarning, match="infeasible"):
        model.reactions.ATPM.lower_bound = 999
        assert model.optimize().status == "infeasible"
    model.solver = "glpk"
    assert model.slim_optimize() == pytest.approx(0.8739215069684)
