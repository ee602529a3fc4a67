"""Times COBRApy's flux variability on one process, against its GLPK: flux_variability.py [MODEL]

Needs the package cobra. MODEL is one that it brings, by default iJO1366.
"""

import sys
import time

import checkout  # noqa: F401
import cobra
import numpy as np
from cobra.flux_analysis import flux_variability_analysis as variability

import linprog.optlang

TOLERANCE = 1e-6


def main(name: str = "iJO1366") -> None:
    source, seconds, ranges = cobra.io.load_model(name), [], []
    for label, solver in ("linprog", linprog.optlang), ("GLPK", "glpk"):
        model = source.copy()
        model.solver = solver
        started = time.perf_counter()
        ranges.append(variability(model, processes=1))
        seconds.append(time.perf_counter() - started)
        print(f"{label:8}{seconds[-1]:8.2f} s", flush=True)
    ours, theirs = ranges
    disputed = ours.index[(ours - theirs).abs().max(axis=1) > TOLERANCE].tolist()
    print(f"ratio {seconds[0] / seconds[1]:.2f}; {len(disputed)} of {len(ours)} ranges differ")
    assert ours.notna().all(axis=None)
    if disputed:
        # Some fluxes magnify any slack in the growth, so GLPK's tolerance shows. Fractions decide.
        source.solver = linprog.optlang
        source.solver.configuration.precision = "exact"
        exact = variability(source, disputed, fraction_of_optimum=1 - 1e-13, processes=1)
        np.testing.assert_allclose(ours.loc[disputed], exact, atol=TOLERANCE)
        print("There the exact mode agrees with linprog.")


if __name__ == "__main__":
    main(*sys.argv[1:])
