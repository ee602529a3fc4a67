"""Runs, against linprog, the tests that the installed Pyomo runs against HiGHS."""

import inspect

import pytest
from pyomo.contrib.solver.tests.solvers import test_solvers as suite

from linprog.pyomo import Linprog

EXPECTED_FAILURES = {
    r"test_(domain_with_integers|with_gdp|node_limit)": "needs integer variables",
    r"test_mutable_quadratic_objective_qp": "needs a quadratic objective",
}


def cases():
    for group in suite.TestDualSignConvention, suite.TestSolvers, suite.TestLegacySolverInterface:
        for name, test in vars(group).items():
            if name.endswith("_highs"):
                yield pytest.param(group, test.place_as, id=test.place_as.__name__)


@pytest.mark.parametrize(("group", "test"), list(cases()))
def test_own_suite(group, test):
    arguments = group(), "linprog", Linprog, None
    test(*arguments[: len(inspect.signature(test).parameters)])
