"""Where linprog.scipy has to do as SciPy does, and what solve_many and callbacks promise."""

import os
import threading
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
import scipy.optimize
from numpy.testing import assert_allclose
from scipy.sparse import coo_array, csr_array

import linprog._many
import linprog.scipy
from linprog import Problem, solve_many

C, A, B = [-5, -4, -6], np.array([[1, -1, 1], [3, 2, 4], [3, 2, 0]]), [20, 42, 30]


@pytest.mark.parametrize(
    ("entry", "optimum"), [(np.int8(100), -2), (np.uint8(200), -1), (np.True_, -200)]
)
def test_repeated_entries_add_up_as_doubles(entry, optimum):
    twice = np.array([entry, entry])
    for matrix in coo_array((twice, ([0, 0], [0, 0]))), csr_array((twice, [0, 0], [0, 2])):
        assert linprog.scipy.linprog([-1], matrix, [400]).fun == pytest.approx(optimum)
        assert Problem(matrix).f == [-400 / optimum]
        assert matrix.dtype == twice.dtype and matrix.nnz == 2


@pytest.mark.parametrize("step", [1, -1])
def test_the_tighter_of_two_tolerances_holds(step):
    options = [("dual_feasibility_tolerance", 1e-9), ("ipm_optimality_tolerance", 1e-2)]
    assert linprog.scipy._settings("highs-ipm", dict(options[::step]))["TolFun"] == 1e-9


@pytest.mark.filterwarnings("ignore::DeprecationWarning")
@pytest.mark.parametrize("method", ["interior-point", "revised simplex", "simplex"])
def test_the_older_methods_always_give_a_point(method):
    limited = linprog.scipy.linprog(C, A, B, method=method, options={"maxiter": 1, "presolve": 0})
    assert limited.status == 1 and limited.x.any()
    assert_allclose([limited.fun, *limited.slack], [C @ limited.x, *(B - A @ limited.x)])
    infeasible = linprog.scipy.linprog([1], [[1]], [-1], method=method)
    assert (infeasible.status, infeasible.x.shape, infeasible.con.shape) == (2, (1,), (0,))


@pytest.mark.parametrize("b_eq", [3, -3, 1e20, -1e25])
def test_the_result_has_the_status_and_the_fields_of_scipy(b_eq):
    arguments = C, A, B, [[1, 1, 1]], [b_eq]
    ours, theirs = linprog.scipy.linprog(*arguments), scipy.optimize.linprog(*arguments)
    assert ours.status == theirs.status == (0 if b_eq == 3 else 2)
    assert ours.keys() >= theirs.keys()


def test_a_problem_that_a_generator_reuses_is_solved_as_it_was_yielded():
    problem, all_yielded = Problem([-1], [[1]], [0]), threading.Event()

    def scenarios():
        for supply in range(1, 7):
            problem.change_row_sides(0, upper=supply)
            yield problem
        all_yielded.set()

    with ThreadPoolExecutor(1) as executor:
        executor.submit(all_yielded.wait, 60)
        results = solve_many(scenarios(), executor=executor, progress=False)
    assert_allclose([result.fval for result in results], range(-1, -7, -1))


@pytest.mark.skipif(not hasattr(os, "sched_setaffinity"), reason="needs an affinity mask")
def test_solve_many_has_a_thread_for_each_core_that_it_may_use(monkeypatch):
    sizes, cores = [], os.sched_getaffinity(0)
    monkeypatch.setattr(
        linprog._many, "ThreadPoolExecutor", lambda n: sizes.append(n) or ThreadPoolExecutor(n)
    )
    os.sched_setaffinity(0, {min(cores)})
    try:
        solve_many([Problem([1], lb=0)], progress=False)
    finally:
        os.sched_setaffinity(0, cores)
    assert sizes == [1]


def test_the_exception_of_a_callback_keeps_its_cause():
    cause = ValueError()

    def fail(_):
        raise KeyError from cause

    with pytest.raises(KeyError) as raised:
        Problem(C, A, B, lb=0).solve({"Display": "off"}, progress=fail)
    assert raised.value.__cause__ is cause
