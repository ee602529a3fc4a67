"""Solves many problems on any executor."""

from __future__ import annotations

import copy
import os
import sys
import threading
from collections.abc import Callable, Iterable
from concurrent.futures import Executor, Future, ThreadPoolExecutor, as_completed

from ._library import quick
from ._options import Listeners, Options, ProgressCallback, make_options
from ._problem import FilePath, Problem
from ._result import Result

Scenario = Problem | FilePath | Callable[[], Problem]
Report = Callable[[int, int, int], object]


def solve_many(
    problems: Iterable[Scenario],
    options: Options | None = None,
    *,
    executor: Executor | None = None,
    progress: bool | Report = True,
) -> list[Result | Exception]:
    """Returns a result for each problem, in order, or the exception in place of one that failed.

    A problem may also be a path, or a function that builds one: the worker then reads or calls it.
    A generator may change one `Problem` and yield it again: each is solved as it was yielded.
    `executor` is any `concurrent.futures.Executor`, such as Dask's `client.get_executor()`; without
    one, a thread for each usable core does the work. Display is off and Threads is 1, unless
    `options` say otherwise. `progress` shows a count on standard error, or is a function that takes
    how many are done, how many of those failed, and the total.
    """
    settings = {"Display": "off", "Threads": 1, **(options or {})}
    make_options(settings, Listeners())  # a wrong option fails here, not once for each problem
    report = progress if callable(progress) else _show_count if progress else lambda *_: None
    if not isinstance(problems, list | tuple):  # only then can the caller's code run between them
        problems = (copy.copy(p) if isinstance(p, Problem) else p for p in problems)
    if executor is not None:
        return _gather(executor, problems, settings, None, report)
    abandoned = threading.Event()
    with ThreadPoolExecutor(quick.linprog_available_cores()) as threads:
        try:
            return _gather(threads, problems, settings, lambda _: abandoned.is_set(), report)
        finally:
            abandoned.set()


def _solve_one(scenario: Scenario, options: Options, stop: ProgressCallback | None) -> Result:
    if isinstance(scenario, str | os.PathLike):
        scenario = Problem.read(scenario)
    elif callable(scenario):
        scenario = scenario()
    if not isinstance(scenario, Problem):
        raise TypeError(f"expected a Problem, not {type(scenario).__name__}")
    return scenario.solve(options, progress=stop)


def _gather(
    executor: Executor,
    problems: Iterable[Scenario],
    options: Options,
    stop: ProgressCallback | None,
    report: Report,
) -> list[Result | Exception]:
    futures: list[Future[Result]] = []
    try:
        for scenario in problems:
            try:
                futures.append(executor.submit(_solve_one, scenario, options, stop))
            except Exception as failure:
                futures.append(Future())
                futures[-1].set_exception(failure)
        failed = 0
        for done, future in enumerate(as_completed(futures), 1):
            failed += isinstance(_outcome(future), Exception)
            report(done, failed, len(futures))
    finally:
        for future in futures:
            future.cancel()
    return [_outcome(future) for future in futures]


def _outcome(future: Future[Result]) -> Result | Exception:
    try:
        return future.result()
    except Exception as failure:
        return failure


def _show_count(done: int, failed: int, total: int) -> None:
    """Rewrites one line on a terminal at each percent; elsewhere adds a line at each tenth."""
    live = sys.stderr.isatty()
    steps = 100 if live else 10
    if done * steps // total != (done - 1) * steps // total:
        line = f"linprog: {done} of {total} done" + (f", {failed} failed" if failed else "")
        print(line, end="\r" if live and done < total else "\n", file=sys.stderr, flush=True)
