"""Races linprog against the solvers that are installed: HiGHS (highspy) and Clp.

  race.py                                      every generated family, at its usual size
  race.py staircase:100,1000 flow:20           chosen sizes
  race.py FOLDER --set Algorithm=auto --peers highs,clp --save race.tsv
  race.py --load race.tsv --plot profile.png

A time covers handing over the arrays and solving, in a process of its own; a short solve is
repeated and its best time counts. A failure, or an answer that most others contradict, counts as
the limit. Means are geometric, with times shifted by 10 ms and memory by 1 MiB. Memory is how much
the process's peak grew.
"""

from __future__ import annotations

import argparse
import csv
import ctypes
import multiprocessing
import re
import time
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from multiprocessing.connection import Connection
from pathlib import Path
from typing import NamedTuple

import models
import numpy as np
from models import Model
from solvers import Finding, Solver, installed_peers, solve_by_linprog

OURS = "linprog"
TIME_SHIFT, MEMORY_SHIFT = 0.01, 1.0
MOST_REPEATS, REPEAT_FOR_SECONDS = 5, 0.3
GRACE_SECONDS = 2  # beyond the limit, for the warm-up and the repeats
SAME_OBJECTIVE = 1e-5  # relative
MODEL_FILE = re.compile(r"(.*)\.(mps|lp)(\.(gz|bz2|xz))?", re.IGNORECASE)


class Run(NamedTuple):
    model: str
    solver: str
    seconds: float
    mebibytes: float
    verdict: str
    objective: float
    iterations: int

    @property
    def solved(self) -> bool:
        return self.verdict in ("optimal", "no optimum")


def entrants(sources: list[str]) -> Iterator[tuple[str, Callable[[], Model]]]:
    for source in sources or models.FAMILIES:
        family, _, sizes = source.partition(":")
        path = Path(source)
        if family in models.FAMILIES and not path.exists():
            for size in map(int, sizes.split(",")) if sizes else [models.FAMILIES[family][1]]:
                yield f"{family}:{size}", partial(models.generate, family, size)
        elif path.is_dir():
            for file in sorted(path.iterdir()):
                if match := MODEL_FILE.fullmatch(file.name):
                    yield match[1], partial(models.read, file)
        else:
            yield path.name, partial(models.read, path)


def peak_mebibytes() -> float:
    return int(Path("/proc/self/status").read_text().split("VmHWM:")[1].split()[0]) / 1024


def time_in_child(solver: Solver, model: Model, parent: Connection) -> None:
    solver(models.generate("transport", 3))  # what a solver loads on first use is not counted
    ctypes.CDLL(None).malloc_trim(0)  # or the solver would reuse, unseen, what the parent freed
    Path("/proc/self/clear_refs").write_text("5")  # the peak starts again from here
    before, times = peak_mebibytes(), list[float]()
    while len(times) < MOST_REPEATS and sum(times) < REPEAT_FOR_SECONDS:
        start = time.perf_counter()
        finding = solver(model)
        times.append(time.perf_counter() - start)
        if len(times) == 1:
            memory = peak_mebibytes() - before
    parent.send((min(times), memory, *finding))


def measure(name: str, model: Model, solver_name: str, solver: Solver, limit: float) -> Run:
    context = multiprocessing.get_context("fork")
    ours, theirs = context.Pipe()
    child = context.Process(target=time_in_child, args=(solver, model, theirs))
    child.start()
    theirs.close()
    try:
        if ours.poll(limit + GRACE_SECONDS):
            run = Run(name, solver_name, *ours.recv())
            if run.seconds <= limit:
                return run
        failure = "time limit"
    except EOFError:
        failure = "crashed"
    finally:
        child.kill()
        child.join()
    return Run(name, solver_name, limit, np.nan, *Finding(failure))


def agree(a: Run, b: Run) -> bool:
    same = np.isclose(a.objective, b.objective, SAME_OBJECTIVE, SAME_OBJECTIVE, equal_nan=True)
    return a.solved and a.verdict == b.verdict and bool(same)


def judged(runs: list[Run], limit: float) -> Iterator[Run]:
    """Where no answer has more support than another, each that is contradicted fails."""
    support = [sum(agree(run, other) for other in runs) for run in runs]
    for run, own in zip(runs, support, strict=True):
        rivals = [
            count for other, count in zip(runs, support, strict=True) if not agree(run, other)
        ]
        if run.solved and own <= max(rivals, default=0):
            run = run._replace(verdict="disputed")
        yield run if run.solved else run._replace(seconds=limit)


def race(sources: list[str], solvers: dict[str, Solver], limit: float) -> list[Run]:
    print(f"{'seconds':24}" + "".join(f"{name:>12}" for name in solvers))
    runs: list[Run] = []
    for name, load in entrants(sources):
        model = load()
        row = [*judged([measure(name, model, *entry, limit) for entry in solvers.items()], limit)]
        cells = (f"{run.seconds:12.4f}" if run.solved else f"{run.verdict:>12}" for run in row)
        print(f"{name:24}" + "".join(cells), flush=True)
        runs += row
    return runs


def by_solver(runs: list[Run]) -> dict[str, list[Run]]:
    return {run.solver: [r for r in runs if r.solver == run.solver] for run in runs}


def shifted_mean(values: Iterable[float], shift: float) -> float:
    logs = np.log(np.add([*values], shift))
    return float(np.exp(logs.mean()) - shift) if len(logs) else np.nan


def summarize(runs: list[Run]) -> None:
    table = by_solver(runs)
    peers = [column for name, column in table.items() if name != OURS]
    if len(peers) > 1:
        table["fastest peer"] = [
            min(row, key=lambda r: r.seconds) for row in zip(*peers, strict=True)
        ]
    print(f"\n{'':14}{'solved':>8}{'seconds':>10}{'ours/its':>10}{'MiB':>10}{'ours/its':>10}")
    our_seconds = shifted_mean((run.seconds for run in table[OURS]), TIME_SHIFT)
    for name, column in table.items():
        seconds = shifted_mean((run.seconds for run in column), TIME_SHIFT)
        both = [(a, b) for a, b in zip(table[OURS], column, strict=True) if a.solved and b.solved]
        our_memory = shifted_mean((a.mebibytes for a, _ in both), MEMORY_SHIFT)
        memory = shifted_mean((b.mebibytes for _, b in both), MEMORY_SHIFT)
        solved = f"{sum(run.solved for run in column)}/{len(column)}"
        print(
            f"{name:14}{solved:>8}{seconds:10.4f}{our_seconds / seconds:10.2f}"
            f"{memory:10.1f}{our_memory / memory if memory else np.nan:10.2f}"
        )


def plot_profile(runs: list[Run], path: Path) -> None:
    """Dolan and Moré's performance profile."""
    from matplotlib.figure import Figure

    table = by_solver(runs)
    seconds = np.array([[run.seconds for run in column] for column in table.values()])
    solved = np.array([[run.solved for run in column] for column in table.values()])
    factors = seconds / seconds.min(axis=0)
    widest, count = 64, seconds.shape[1]
    figure = Figure(figsize=(7, 4), layout="constrained")
    axes = figure.subplots()
    for name, factor, counts in zip(table, factors, solved, strict=True):
        steps = np.r_[1, np.sort(factor[counts & (factor < widest)]), widest]
        shares = [np.sum(counts & (factor <= step)) / count for step in steps]
        axes.step(steps, shares, where="post", label=name, linewidth=2.5 if name == OURS else 1.2)
    axes.set_xscale("log", base=2)
    axes.xaxis.set_major_formatter("{x:g}")
    axes.set(xlim=(1, widest), ylim=(0, 1.02), xlabel="within this factor of the fastest")
    axes.set_ylabel(f"share of {count} models solved")
    axes.grid(alpha=0.3)
    axes.legend(loc="lower right")
    figure.savefig(path, dpi=110)


def save(runs: list[Run], path: Path) -> None:
    with path.open("w", newline="") as file:
        csv.writer(file, delimiter="\t", lineterminator="\n").writerows([Run._fields, *runs])


def load(path: Path) -> list[Run]:
    with path.open(newline="") as file:
        _, *rows = csv.reader(file, delimiter="\t")
    return [Run(m, s, float(t), float(b), v, float(o), int(i)) for m, s, t, b, v, o, i in rows]


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawTextHelpFormatter
    )
    add = parser.add_argument
    add("sources", nargs="*", help=f"files, folders, or FAMILY[:SIZE,...] of {[*models.FAMILIES]}")
    add("--set", action="append", default=[], metavar="OPTION=VALUE", help="an option of linprog")
    add("--peers", help="such as highs,clp-dual; none; by default all that are installed")
    add("--limit", type=float, default=60, help="seconds for one solve (60)")
    add("--save", type=Path, metavar="TSV", help="write every run")
    add("--load", type=Path, metavar="TSV", action="append", help="take saved runs; do not race")
    add("--plot", type=Path, metavar="IMAGE", help="draw a performance profile (needs matplotlib)")
    arguments = parser.parse_args()

    if arguments.load:
        runs = [run for path in arguments.load for run in load(path)]
    else:
        options = dict(setting.partition("=")[::2] for setting in arguments.set)
        peers = installed_peers()
        chosen = arguments.peers.split(",") if arguments.peers else [*peers]
        if missing := set(chosen) - {"none", *peers}:
            parser.error(f"{sorted(missing)} not among the installed peers, {[*peers]}")
        solvers: dict[str, Solver] = {OURS: partial(solve_by_linprog, options)}
        solvers |= {name: peers[name] for name in chosen if name in peers}
        try:
            solvers[OURS](models.generate("transport", 1))  # a wrong option fails here
            runs = race(arguments.sources, solvers, arguments.limit)
        except (OSError, ValueError) as error:
            parser.error(str(error))
    if not runs:
        parser.error("there are no models")
    summarize(runs)
    if arguments.save:
        save(runs, arguments.save)
    if arguments.plot:
        plot_profile(runs, arguments.plot)


if __name__ == "__main__":
    main()
