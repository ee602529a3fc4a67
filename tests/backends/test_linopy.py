from pathlib import Path

import linopy
import numpy as np
import pandas as pd
import pytest
import samples
import xarray as xr
from numpy.testing import assert_allclose
from power_network import power_network

from linprog.linopy import solve

pytestmark = pytest.mark.filterwarnings("ignore::FutureWarning")
QUIET = {"log_to_console": False}


def build(data, sense="min"):
    model = linopy.Model()
    columns, rows = (
        pd.RangeIndex(len(data.costs), name="j"),
        pd.RangeIndex(len(data.sides), name="i"),
    )
    model.add_variables(0, 1, coords=[rows], name="gone")
    x = model.add_variables(0, pd.Series(data.upper, columns), name="x")
    model.remove_variables("gone")
    activities = (xr.DataArray(data.matrix, [rows, columns]) * x).sum("j")
    for sign in sorted(set(data.senses)):
        mask = xr.DataArray([sense == sign for sense in data.senses], [rows])
        relation = samples.relation(activities, sign, xr.DataArray(data.sides, [rows]))
        model.add_constraints(relation, name=sign, mask=mask)
    model.add_objective((xr.DataArray(data.costs, [columns]) * x).sum(), sense=sense)
    return model


def answer(model):
    duals = [constraint.dual for _, constraint in model.constraints.items()]
    return np.hstack([model.objective.value, model.solution.x, *duals])


@pytest.mark.parametrize("sense", ["min", "max"])
def test_optimum_and_duals_are_those_of_highs(sense):
    model, usual = build(samples.sample(), sense), build(samples.sample(), sense)
    assert solve(model, **QUIET) == usual.solve("highs", **QUIET) == ("ok", "optimal")
    assert_allclose(answer(model), answer(usual), atol=1e-7)


@pytest.mark.parametrize(
    ("data", "options", "condition"),
    [
        (samples.infeasible(), {}, "infeasible"),
        (samples.unbounded(), {}, "unbounded"),
        (samples.sample(), {"time_limit": 0.0}, "time_limit"),
    ],
)
def test_conditions_are_those_of_highs(data, options, condition):
    assert build(data).solve("highs", **QUIET, **options)[1] == condition
    assert build(data).solve("linprog", **QUIET, **options) == ("warning", condition)


def test_what_is_not_linear_is_refused():
    model = linopy.Model()
    count = model.add_variables(0, 9, integer=True, name="count")
    model.add_constraints(2 * count <= 5)
    model.add_objective(1 * count, sense="max")
    with pytest.raises(ValueError, match="count is integer.*relax_integrality=True"):
        solve(model)
    solve(model, relax_integrality=True, **QUIET)
    assert count.solution == 2.5
    model.add_objective(count * count, overwrite=True)
    with pytest.raises(ValueError, match="quadratic"):
        solve(model, relax_integrality=True)


def test_options_log_and_files(capsys):
    model = build(samples.sample())
    files = {"log_fn": "log", "basis_fn": "basis", "problem_fn": "m.mps", "solution_fn": "m.sol"}
    model.solve("linprog", io_api="direct", Algorithm="interior-point", **files, **QUIET)
    assert "interior-point" in Path("log").read_text() and capsys.readouterr().out == ""
    assert "ROWS" in Path("m.mps").read_text() and "x13" in Path("m.sol").read_text()
    assert model.solve("linprog", warmstart_fn="basis", MaxIter=0) == ("ok", "optimal")
    assert "Found an optimal" in capsys.readouterr().out
    with pytest.raises(ValueError, match="did you mean 'MaxIter'"):
        solve(model, MaxItr=3)


def test_a_pypsa_network_gets_the_prices_of_highs():
    network, usual = power_network(hours=48), power_network(hours=48)
    assert network.optimize(solver_name="linprog", **QUIET) == ("ok", "optimal")
    usual.optimize(solver_name="highs", **QUIET)
    assert network.objective == pytest.approx(usual.objective, rel=1e-9)
    assert_allclose(network.generators.p_nom_opt, usual.generators.p_nom_opt, atol=1e-4)
    assert network.copy().objective == network.objective and network.model.solver_name == "linprog"
    assert_allclose(network.buses_t.marginal_price, usual.buses_t.marginal_price, atol=1e-4)


def test_pypsa_over_a_rolling_horizon():
    costs = []
    for name in "linprog", "highs":
        network = power_network(hours=24)
        network.optimize(solver_name="highs", **QUIET)
        network.optimize.fix_optimal_capacities()
        network.remove("StorageUnit", network.storage_units.index)
        network.remove("GlobalConstraint", network.global_constraints.index)
        network.optimize.add_load_shedding()
        network.generators_t.p *= 0
        network.optimize.optimize_with_rolling_horizon(horizon=12, solver_name=name, **QUIET)
        costs.append((network.generators_t.p * network.generators.marginal_cost).sum(axis=1))
    assert_allclose(*costs, rtol=1e-6, atol=1e-3)
