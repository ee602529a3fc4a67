"""Runs the installed SciPy's own tests of linprog against linprog.scipy."""

import re

import pytest
from scipy.optimize.tests import test_linprog as suite
from scipy.optimize.tests.test_linprog import *  # noqa: F403

import linprog.scipy

# The tests that need integer variables, or the insides of one of SciPy's methods.
EXPECTED_FAILURES = {
    r"HiGHSMIP::(?!test_bug_20584)|test_bug_17380": "needs integer variables",
    r"test_highs_status_message": "wants HiGHS's status numbers in the message",
    r"HiGHSSimplexDual::test_maxiter": "wants the dual simplex to need more than three pivots",
    r"Linprog(Simplex|RS)\w+::test_sparse_constraints": "wants sparse matrices refused",
    r"Linprog(Simplex|RS|IP)\w+::test_unbounded_no_nontrivial": "wants the old presolve's x = inf",
    r"Simplex(Default|NoPresolve)::test_cyclic_bland": "wants the tableau method to cycle",
    r"Simplex\w+::test_bug_\d+_low_tol": "wants the tableau method to fail",
    r"SimplexNoPresolve::test_bounds_infeasible_2": "wants the tableau method's IndexError",
    r"RS\w+::test_unbounded_below_no_presolve_corrected": "wants the revised simplex's status 5",
    r"RS\w*::test_(nontrivial_problem|redundant_constraints)_with_(?!negative)": "wants x0 used",
}

# SciPy's own expected failures concern its methods. Here those tests have to pass.
for group in (value for name, value in vars(suite).items() if name.startswith("Test")):
    for owner in group, *(getattr(group, name) for name in dir(group) if name.startswith("test")):
        marks = getattr(owner, "pytestmark", [])
        marks[:] = [mark for mark in marks if mark.name != "xfail"]


@pytest.fixture(autouse=True)
def use_ours(monkeypatch, request):
    monkeypatch.setattr(suite, "linprog", linprog.scipy.linprog)
    monkeypatch.setattr("scipy.optimize.linprog", linprog.scipy.linprog)
    for pattern, reason in EXPECTED_FAILURES.items():
        if re.search(pattern, request.node.nodeid):
            request.applymarker(pytest.mark.xfail(reason=reason, strict=True))
