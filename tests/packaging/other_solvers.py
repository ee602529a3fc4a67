"""other_solvers.py LINPROG SCRATCH MODEL...: has other solvers read what the command writes."""

import json
import math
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


def highs(path):
    solver = highspy.Highs()
    solver.silent()
    solver.readModel(str(path))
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


def basis_checks(linprog, model, basis):
    if "linprog_range_" in model.read_text():
        return  # other solvers see more variables than we do
    output_of(linprog, model, "--write-basis", basis)
    log = output_of("clp", model, "-presolve", "off", "-basisIn", basis, "-dualSimplex")
    yield "clp starts from our basis", number_after(r"Optimal objective \S+ -", log) == 0
    basis.unlink()
    output_of("clp", model, "-dualSimplex", "-basisOut", basis)
    if "linprog_constant" not in basis.read_text():
        answer = json.loads(output_of(linprog, model, "--read-basis", basis, "--json"))
        yield "we start from clp's basis", answer["iterations"] == 0


def main(linprog, scratch, *models):
    scratch = Path(scratch)
    outcomes = []
    for model in models:
        checks = list(objective_checks(linprog, model, scratch))
        checks += basis_checks(linprog, scratch / "model.mps", scratch / "model.bas")
        for name, holds in checks:
            outcomes.append(holds)
            if not holds:
                print(f"FAILED: {model}: {name}", flush=True)
    print(f"{sum(outcomes)} passed, {outcomes.count(False)} failed")
    return 0 if all(outcomes) else 1


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
