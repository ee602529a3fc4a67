"""other_solvers.py LINPROG SCRATCH MODEL...: has other solvers read what the command writes."""

import json
import math
import random
import re
import subprocess
import sys
from pathlib import Path

import highspy


def output_of(*command):
    return subprocess.run(command, capture_output=True, text=True, timeout=300).stdout


def number_after(pattern, text):
    found = re.search(pattern + r" (\S+)", text)
    return float(found[1]) if found else math.nan


def read_by_highs(path):
    solver = highspy.Highs()
    solver.silent()
    solver.readModel(str(path))
    return solver


def highs(path):
    solver = read_by_highs(path)
    solver.run()
    optimal = solver.getModelStatus() == highspy.HighsModelStatus.kOptimal
    return solver.getObjectiveValue() if optimal else math.nan


def clp(path):
    return number_after("Optimal objective", output_of("clp", path, "-solve"))


def glpk(path):
    reader = "--lp" if path.suffix == ".lp" else "--freemps"
    report = output_of("glpsol", reader, path, "--output", "/dev/stdout")
    return number_after(r"OPTIMAL\nObjective:.* =", report)


def objective_checks(linprog, model, scratch):
    optimum = json.loads(output_of(linprog, model, "--json"))["objective"]
    for path in (scratch / "model.lp", scratch / "model.mps"):
        path.unlink(missing_ok=True)
        output_of(linprog, model, "--convert", path)
        expected = -optimum if "objective negated" in path.read_text() else optimum
        for solver in (highs, clp, glpk):
            agrees = math.isclose(solver(path), expected, rel_tol=1e-6, abs_tol=1e-6)
            yield f"{solver.__name__} reads {path.suffix}", agrees


def plain_checks(linprog, model, scratch):
    ours = json.loads(output_of(linprog, model, "--json"))
    for path in (scratch / "plain.lp", scratch / "plain.mps"):
        path.unlink(missing_ok=True)
        output_of(linprog, model, "--convert", path, "--plain")
        agrees = math.isclose(highs(path), ours["objective"], rel_tol=1e-6, abs_tol=1e-6)
        same_size = read_by_highs(path).getNumCol() == len(ours["variables"])
        yield f"highs reads {path.name}", agrees and same_size


def write_inexact_ranges(path):
    """RANGES cannot hold about a third of these rows, which so get a variable of their own."""
    rng = random.Random(1)

    def terms():
        return " ".join(f"{rng.uniform(-1, 1):+} x{j}" for j in range(8))

    rows = [f"{-rng.random()} <= {terms()} <= {rng.random()}" for _ in range(12)]
    path.write_text("\n".join(["min", terms(), "+ 3", "st", *rows, "end"]))
    return path


def basis_checks(linprog, model, basis):
    output_of(linprog, model, "--write-basis", basis)
    log = output_of("clp", model, "-presolve", "off", "-basisIn", basis, "-dualSimplex")
    yield "clp starts from our basis", number_after(r"Optimal objective \S+ -", log) == 0
    basis.unlink()
    output_of("clp", model, "-dualSimplex", "-basisOut", basis)
    answer = json.loads(output_of(linprog, model, "--read-basis", basis, "--json"))
    yield "we start from clp's basis", answer["iterations"] == 0


def main(linprog, scratch, *models):
    scratch = Path(scratch)
    outcomes = []
    for model in *models, write_inexact_ranges(scratch / "ranges.lp"):
        checks = list(objective_checks(linprog, model, scratch))
        checks += plain_checks(linprog, model, scratch)
        checks += basis_checks(linprog, scratch / "model.mps", scratch / "model.bas")
        for name, holds in checks:
            outcomes.append(holds)
            if not holds:
                print(f"FAILED: {model}: {name}", flush=True)
    print(f"{sum(outcomes)} passed, {outcomes.count(False)} failed")
    return 0 if all(outcomes) else 1


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
