"""Runs the installed SciPy's own tests of linprog against linprog.scipy."""

import pytest
from scipy.optimize.tests import test_linprog as suite
from scipy.optimize.tests.test_linprog import *  # noqa: F403

import linprog.scipy


@pytest.fixture(autouse=True)
def use_ours(monkeypatch):
    monkeypatch.setattr(suite, "linprog", linprog.scipy.linprog)
