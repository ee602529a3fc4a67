import copy
import os
import pickle
import signal
import threading
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from multiprocessing import get_context
from pathlib import Path

import numpy as np
import pytest
import scipy.sparse
from numpy.testing import assert_allclose, assert_array_equal

import linprog.scipy
from linprog import BasisStatus, ExitFlag, Problem, Result, list_options, solve_many

F, A, B = [-5, -4, -6], np.array([[1, -1, 1], [3, 2, 4], [3, 2, 0]]), [20, 42, 30]
QUIET = {"Display": "off"}
SIMPLEX = {"Display": "off", "Algorithm": "dual-simplex"}


@pytest.fixture
def problem():
    problem = Problem(F, A, B, lb=0)
    problem.variable_names, problem.row_names = ["a", "b", "ç"], ["p", "q", "r"]
    return problem


def long_solve():
    """Takes the simplex far longer than any test waits."""
    rng = np.random.default_rng(1)
    rows, columns = rng.integers(8000, size=(2, 100_000))
    matrix = scipy.sparse.coo_array((rng.random(len(rows)), (rows, columns)), shape=(8000, 8000))
    return Problem(-rng.random(8000), matrix, np.ones(8000), lb=0, ub=1)


@pytest.mark.parametrize(
    "form",
    [
        np.ndarray.tolist,
        np.asfortranarray,
        lambda a: np.repeat(a, 2, axis=1)[:, ::2].astype(np.float32),
        scipy.sparse.csr_matrix,
        scipy.sparse.coo_array,
        scipy.sparse.lil_array,
    ],
)
def test_matlab_form_takes_any_matrix(form):
    answer = linprog.linprog(F, form(A), np.array([B]).T, [], [], [0, 0, 0], [], [], QUIET)
    x, fval, exitflag, output, lambda_ = answer
    assert (exitflag, output.algorithm) == (1, "interior-point")
    assert_allclose([*x, fval], [0, 15, 3, -78], atol=1e-5)
    assert_allclose([*lambda_.ineqlin, *lambda_.lower], [0, 1.5, 0.5, 1, 0, 0], atol=1e-5)


def test_matlab_form_has_free_variables_and_pads_short_bounds():
    assert linprog.linprog([1], options=QUIET).exitflag == ExitFlag.UNBOUNDED
    with pytest.warns(UserWarning, match="only the first 1 of 2"):
        result = linprog.linprog([1, 1], None, None, None, None, 0, None, QUIET)
    assert result.ray[1] < 0


def test_crossed_bounds_return_x0():
    x, fval, exitflag, *_ = linprog.linprog([1], lb=[1], ub=[0], x0=[7], options=QUIET)
    assert (x, fval, exitflag) == ([7], None, -2)


@pytest.mark.parametrize(
    ("call", "error", "text"),
    [
        (lambda p: Problem(F, A, [1, 2]), ValueError, "b has 2 entries; expected 3"),
        (lambda p: Problem(F, A[:, :2], B), ValueError, "expected 3 columns"),
        (lambda p: Problem([1, np.nan]), ValueError, r"f\[1\] is NaN"),
        (lambda p: Problem([1j]), TypeError, "complex"),
        (lambda p: Problem(A), ValueError, "expected a vector"),
        (lambda p: Problem.read("no such file"), OSError, "no such file"),
        (lambda p: p.solve({"MaxItr": 3}), ValueError, "did you mean 'MaxIter'"),
        (lambda p: p.change_costs("z", 1), KeyError, "no variable called 'z'"),
        (lambda p: p.change_costs(3, 1), ValueError, "less than 3"),
        (lambda p: p.change_costs(1.5, 1), TypeError, "integer"),
        (lambda p: p.add_variables([1], [1, 2]), ValueError, r"expected \(3, 1\)"),
        (lambda p: p.change_bounds(0, np.nan), ValueError, r"lb\[0\] is NaN"),
        (lambda p: p.change_costs(0, np.complex128(1j)), TypeError, "complex"),
        (lambda p: p.add_row([0, 3], [1, 1]), ValueError, "less than 3"),
        (lambda p: p.add_row([0, 1], [1, 1, 1]), ValueError, "values has 3 entries; expected 2"),
        (lambda p: p.lb.fill(1), ValueError, "read-only"),
        (lambda p: linprog.scipy.linprog([1], integrality=1), NotImplementedError, "integer"),
    ],
)
def test_bad_input_is_named_and_changes_nothing(problem, call, error, text):
    before = pickle.dumps(problem)
    with pytest.raises(error, match=text):
        call(problem)
    assert pickle.dumps(problem) == before


def test_changes_reach_the_problem_and_a_warm_start_follows_them(problem):
    first = problem.solve(SIMPLEX)
    assert problem.solve(SIMPLEX, start=first).output.iterations == 0
    problem.change_costs(["ç", 0], [-7, -1])
    problem.change_bounds(problem.f < -3, ub=9)
    problem.change_row_sides("p", lower=-5)
    problem.change_entries(["r", "p"], ["ç", "a"], [1, 0])
    problem.add_variables(-2, [1, 0, 2], lb=0, ub=4)
    problem.add_rows(scipy.sparse.csr_array([[0, 1, 0, 1]]), upper=10)
    problem.delete_rows("q")
    problem.delete_variables(np.array([0]))

    assert_array_equal(problem.matrix.toarray(), [[-1, 1, 1], [2, 1, 2], [1, 0, 1]])
    assert_array_equal([problem.f, problem.lb, problem.ub], [[-4, -7, -2], [0, 0, 0], [9, 9, 4]])
    assert_array_equal(
        [problem.row_lower, problem.row_upper], [[-5, -np.inf, -np.inf], [20, 30, 10]]
    )
    assert (problem.variable_names, problem.row_names) == (("b", "ç", "x4"), ("p", "r", "r4"))
    assert_allclose(problem.solve(SIMPLEX, start=first).x, [9, 9, 1])


def test_single_changes_do_what_lists_do(problem):
    twin = problem.copy()
    problem.change_costs(np.int64(1), 2), twin.change_costs([1], [2])
    problem.change_costs("a", 2.5), twin.change_costs([0], [2.5])
    problem.change_bounds(2, ub=1e30), twin.change_bounds([2], ub=[np.inf])
    problem.change_row_sides("q", -1.0), twin.change_row_sides([1], [-1])
    problem.change_entries(2, 2, np.float32(7)), twin.change_entries([2], [2], [7])
    problem.add_row([2, 0], np.array([1.0, 3]), upper=4), twin.add_rows([3, 0, 1], upper=4)
    problem.add_row(["b", "a"], 1, 0, 1), twin.add_rows([1, 1, 0], 0, 1)
    problem.add_variable(1, [4], [2], lb=0), twin.add_variables(1, [0, 0, 0, 0, 2], lb=0)
    problem.add_variable(2, "p", 3), twin.add_variables(2, [3, 0, 0, 0, 0])
    problem.add_variable(3), twin.add_variables(3)
    assert pickle.dumps(problem) == pickle.dumps(twin)
    whole = twin.matrix.toarray()
    assert_array_equal(problem.rows([3, "p"]).toarray(), whole[[3, 0]])
    assert_array_equal(problem.columns("ç").toarray(), whole[:, [2]])


def test_integer_marks_are_kept(problem):
    problem.change_integer_marks(["a", "ç"])
    problem.change_integer_marks(0, False)
    assert_array_equal(pickle.loads(pickle.dumps(problem)).integer_marks, [False, False, True])


class Tagged(Problem):
    __slots__ = ("slot",)


def test_a_pickle_keeps_attributes():
    problem = Tagged(F, A, B, lb=0)
    result = problem.solve(QUIET)
    problem.tag, problem.slot, result.note = "x", [1], result.x.sum()
    problem, result = pickle.loads(pickle.dumps((problem, result)))
    assert (type(problem), problem.tag, problem.slot, problem.num_rows) == (Tagged, "x", [1], 3)
    assert result.note == pytest.approx(18) and "x" not in vars(result)


def test_the_state_in_pickles_of_the_first_version_is_still_taken():
    frozen = Path(__file__).parents[1] / "capi" / "frozen"
    problem, result = Problem.__new__(Problem), Result.__new__(Result)
    problem.__setstate__((frozen / "problem-1.bin").read_bytes())
    result.__setstate__((frozen / "result-1.bin").read_bytes())
    assert (problem.name, problem.integer_marks.any()) == ("first", False)
    assert problem.solve(SIMPLEX, start=result).fval == pytest.approx(result.fval)


def test_a_pickle_of_the_second_version_is_still_read():
    frozen = Path(__file__).parents[1] / "capi" / "frozen"
    problem, result = pickle.loads((frozen / "problem-and-result-2.pickle").read_bytes())
    assert problem.maximize and problem.integer_marks.all()
    assert str(result.exact.fval) == "1/3"


def test_many_names_at_once():
    problem = Problem(np.zeros(300))
    problem.variable_names = [f"v{k}" for k in range(300)]
    problem.change_costs(problem.variable_names[::-1], np.arange(300))
    assert_array_equal(problem.f, np.arange(300)[::-1])


@pytest.mark.filterwarnings("ignore:the (maximisation|objective.s constant) is written")
def test_files_and_bases(problem, tmp_path):
    problem.maximize, problem.constant, problem.name = True, 2.5, "plan"
    problem.variable_names = ["a", "b", "c"]
    problem.change_costs(range(3), -problem.f)
    problem.write(tmp_path / "plan.mps.gz")
    for again in Problem.read(tmp_path / "plan.mps.gz"), Problem.parse(problem.to_text("lp")):
        assert again.solve(SIMPLEX).fval == pytest.approx(80.5)
    result = problem.solve(SIMPLEX)
    problem.write_result(result, tmp_path / "answer.json")
    assert '"q"' in (tmp_path / "answer.json").read_text()
    problem.write_basis(result, tmp_path / "plan.bas")
    problem.read_basis(tmp_path / "plan.bas")
    assert_array_equal(problem.basis, result.basis)
    assert problem.basis.variables[0] == BasisStatus.AT_LOWER
    problem.basis = result.basis
    assert problem.solve(SIMPLEX).output.iterations == 0
    problem.row_names = ["has space", "q", "r"]
    with pytest.warns(UserWarning, match="name"):
        problem.to_text("lp")


def test_the_tableau_and_other_starts(problem):
    result = problem.solve(SIMPLEX)
    tableau, whole = problem.tableau(result), np.hstack([A, np.eye(3)])
    assert sorted(tableau.basic) == [1, 2, 3]
    inverse = np.linalg.inv(whole[:, tableau.basic])
    assert_allclose([tableau.row(p) for p in range(3)], inverse @ whole, atol=1e-12)
    assert_allclose(tableau.column(0), inverse @ A[:, 0], atol=1e-12)
    assert_allclose(tableau.solve(B), inverse @ B)
    assert_allclose(tableau.solve_transposed(B), B @ inverse)
    assert problem.solve(QUIET, basis=result.basis).output.iterations == 0
    vertex = problem.solve_from_point([0, 14.9, 3], options=QUIET)
    assert vertex.fval == vertex.dual_bound == pytest.approx(-78) and vertex.seconds > 0
    assert vertex.crossover_iterations == vertex.output.iterations
    problem.change_bounds("b", ub=12)
    stopped = problem.solve({**QUIET, "Cutoff": -80}, start=result)
    assert (stopped.exitflag, stopped.dual_bound) == (ExitFlag.LIMIT, pytest.approx(-78))
    problem.change_bounds("a", lb=11)
    assert problem.solve(QUIET).farkas_rows[2] > 0


def test_many_changes_in_one_call(problem):
    ranges = problem.solve_objectives(-scipy.sparse.eye(3), keep_x=True)
    assert_allclose([-ranges.fvals, ranges.x.diagonal()], [[10, 15, 10.5]] * 2)
    changes = [("b", None, 12), ([0, 1], 11, None), ([], None, None)]
    children = problem.solve_bound_changes(changes, start=problem.solve(SIMPLEX))
    assert_array_equal(children.exitflags, [1, -2, 1])
    assert_allclose(children.dual_bounds, [-76, np.inf, -78])
    assert children.x is None and children.iterations[2] == 0
    with pytest.raises(ValueError, match="change 0 is for the variables"):
        problem.solve_bound_changes([(-1, 0, 1)])


def test_a_file_error_is_what_open_would_raise(problem, tmp_path):
    for attempt in Problem.read, problem.write, problem.read_basis:
        with pytest.raises(FileNotFoundError) as caught:
            attempt(tmp_path / "no" / "model.mps")
        assert caught.value.filename == str(tmp_path / "no" / "model.mps")


def test_analyses(problem):
    assert_allclose(problem.ranging(problem.solve(QUIET)).cost[0], [-6, np.inf])
    problem.change_bounds("b", lb=16)
    result = problem.solve(QUIET)
    assert result.farkas.lower[1] > 0
    assert problem.conflict(result) == ({"a": "lower", "b": "lower"}, {"r": "upper"}, True)


def test_problems_and_results_pickle(problem):
    problem.x0 = [1, 2, 3]
    result = problem.solve(SIMPLEX)
    problem_again, result_again = pickle.loads(pickle.dumps((problem, result)))
    assert problem_again.variable_names == problem.variable_names
    assert_array_equal(problem_again.x0, [1, 2, 3])
    assert_array_equal(result_again.x, result.x)
    assert result_again.output == result.output
    assert problem_again.solve(SIMPLEX, start=result_again).output.iterations == 0
    for twin in problem.copy(), copy.copy(problem):
        twin.delete_rows(0)
        assert (twin.num_rows, problem.num_rows) == (2, 3)


def test_the_log_goes_through_python(problem, capsys):
    message = problem.solve().output.message
    assert capsys.readouterr().out.strip() == message.strip()
    lines = []
    problem.solve({"Display": "iter"}, log=lines.append)
    assert len(lines) > 2 and capsys.readouterr().out == ""
    assert "MaxIterations" in [option.other_name for option in list_options()]


def test_callbacks_stop_a_solve_or_raise_through_it(problem):
    assert problem.solve(QUIET, progress=lambda now: now.seconds >= 0).exitflag == -1
    with pytest.raises(ZeroDivisionError):
        problem.solve(QUIET, progress=lambda _: 1 / 0)
    with pytest.raises(ZeroDivisionError):
        problem.solve(log=lambda _: 1 / 0)
    with pytest.raises(ValueError, match="cannot change while"):
        problem.solve(QUIET, progress=lambda _: problem.delete_rows(0))


def test_ctrl_c_from_a_thread_that_needs_the_gil_stops_a_solve():
    problem, lines = long_solve(), []
    threading.Timer(0.3, os.kill, (os.getpid(), signal.SIGINT)).start()
    with pytest.raises(KeyboardInterrupt):
        problem.solve({"Algorithm": "dual-simplex", "MaxTime": 60}, log=lines.append)
    assert "callback" in " ".join(lines)  # the exit message names what ended it


def scenario(supply):
    return Problem([-1, -2], [[1, 1]], [supply], lb=0)


def check_solve_many(executor):
    reports = []
    problems = [scenario(1), partial(scenario, np.nan), partial(scenario, 3), "no such file", 5]
    outcomes = solve_many(problems, executor=executor, progress=lambda *n: reports.append(n))
    assert_allclose([outcomes[0].fval, outcomes[2].fval], [-2, -6], atol=1e-6)
    assert all(map(isinstance, (outcomes[k] for k in (1, 3, 4)), (ValueError, OSError, TypeError)))
    assert len(reports) == 5 and reports[-1] == (5, 3, 5)


def test_solve_many_on_threads(capsys):
    check_solve_many(None)
    solve_many(map(scenario, range(3)))
    assert capsys.readouterr().err.endswith("linprog: 3 of 3 done\n")
    assert solve_many([]) == []


def test_solve_many_on_processes():
    with ProcessPoolExecutor(1, get_context("spawn")) as processes:
        check_solve_many(processes)


def test_solve_many_on_a_dask_cluster():
    from distributed import Client, LocalCluster

    local = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0"}
    with (
        LocalCluster(n_workers=2, threads_per_worker=1, processes=True, **local) as cluster,
        Client(cluster) as client,
    ):
        assert os.getpid() not in client.run(os.getpid).values()
        check_solve_many(client.get_executor())
