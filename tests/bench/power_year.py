"""Times PyPSA's `optimize` against its HiGHS: power_year.py [HOURS [BUSES]]

Needs the package pypsa. Both times include the building of the model and the storing of results.
"""

import logging
import sys
import time
import warnings

import checkout  # noqa: F401
import numpy as np
from power_network import HOURS_OF_A_YEAR, power_network

import linprog.linopy  # noqa: F401

# HiGHS gets the model in memory, which is faster than PyPSA's default of a file.
ARGUMENTS = {"io_api": "direct", "log_to_console": False, "include_objective_constant": False}


def main(hours: int = HOURS_OF_A_YEAR, buses: int = 3) -> None:
    logging.disable(logging.INFO)
    warnings.simplefilter("ignore", FutureWarning)
    seconds, networks = [], []
    for solver in "linprog", "highs":
        network = power_network(hours, buses)
        started = time.perf_counter()
        _, condition = network.optimize(solver_name=solver, **ARGUMENTS)
        seconds.append(time.perf_counter() - started)
        networks.append(network)
        print(f"{solver:8}{seconds[-1]:8.2f} s  {condition}  {network.objective:.10g}", flush=True)
    ours, theirs = networks
    difference = np.abs(ours.buses_t.marginal_price - theirs.buses_t.marginal_price).to_numpy()
    print(f"{ours.model.nvars} variables, {ours.model.ncons} rows")
    print(f"ratio {seconds[0] / seconds[1]:.2f}; prices differ by at most {difference.max():.1e}")
    np.testing.assert_allclose(ours.objective, theirs.objective, rtol=1e-7)


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
