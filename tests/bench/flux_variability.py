"""Times COBRApy's flux variability on one process, against its GLPK: flux_variability.py [MODEL]

Needs the package cobra. MODEL is one that it brings, by default iJO1366.
"""

import sys
import time

import checkout  # noqa: F401
import cobra
import numpy as np

import linprog.optlang


def main(name: str = "iJO1366") -> None:
    source, seconds, ranges = cobra.io.load_model(name), [], []
    for label, solver in ("linprog", linprog.optlang), ("GLPK", "glpk"):
        model = source.copy()
        model.solver = solver
        started = time.perf_counter()
        ranges.append(cobra.flux_analysis.flux_variability_analysis(model, processes=1))
        seconds.append(time.perf_counter() - started)
        print(f"{label:8}{seconds[-1]:8.2f} s", flush=True)
    difference = np.abs(ranges[0] - ranges[1]).to_numpy().max()
    print(f"ratio {seconds[0] / seconds[1]:.2f}; the fluxes differ by at most {difference:.1e}")
    np.testing.assert_allclose(ranges[0], ranges[1], atol=1e-4)


if __name__ == "__main__":
    main(*sys.argv[1:])
