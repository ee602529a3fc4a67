"""Runs the tests that the installed optlang has for every interface."""

import json

import pytest
from cobra.io import load_model
from optlang import glpk_interface as glpk
from optlang.tests import abstract_test_cases as suite

import linprog.optlang

EXPECTED_FAILURES = {
    r"test_binary_variables|test_integer_|test_implicitly_convert_milp": "needs integer variables",
    r"test_optimize_milp": "needs integer variables, and a file that the package lacks",
}


@pytest.fixture(scope="module", autouse=True)
def core_model(tmp_path_factory):
    """optlang's package lacks the model of its tests. COBRApy has it, under other names."""
    source = load_model("textbook")
    renamed = {"Biomass_Ecoli_core": "Biomass_Ecoli_core_w_GAM"}
    reactions = sorted(source.reactions, key=lambda r: (r.id != "PGK", r.id not in renamed))
    flux = {
        r: glpk.Variable(f"R_{renamed.get(r.id, r.id)}", lb=r.lower_bound, ub=r.upper_bound)
        for r in reactions
    }
    balances = []
    for m in source.metabolites:
        balance = sum(r.metabolites[m] * flux[r] for r in m.reactions)
        balances.append(glpk.Constraint(balance, lb=0, ub=0, name=f"M_{m.id.replace('__', '_')}"))
    model = glpk.Model(
        variables=flux.values(), constraints=balances, objective=glpk.Objective(flux[reactions[1]])
    )
    suite.TESTMODELPATH = tmp_path_factory.mktemp("optlang") / "model.json"
    suite.TESTMODELPATH.write_text(json.dumps(model.to_json()))


def concrete(abstract):
    """The abstract tests have no body: each interface has its own, as test_optlang.py does."""
    members = dict.fromkeys([*abstract.__abstractmethods__ - {"setUp"}, "test_magic"])
    return type(abstract.__name__, (abstract,), {**members, "interface": linprog.optlang})


TestVariable = concrete(suite.AbstractVariableTestCase)
TestConstraint = concrete(suite.AbstractConstraintTestCase)
TestModel = concrete(suite.AbstractModelTestCase)
TestConfiguration = concrete(suite.AbstractConfigurationTestCase)


class TestObjective(concrete(suite.AbstractObjectiveTestCase)):
    setUp = suite.AbstractModelTestCase.setUp
