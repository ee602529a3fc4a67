#pragma once

#include <functional>

#include "model/solution.h"
#include "simplex/shared/simplex_run.h"

namespace linprog::core {

// How the work on a tableau begins.
enum class Opening {
  cold_dual,     // the dual simplex, on perturbed costs
  dual,          // the dual simplex, perturbed only if it stalls
  primal,        // the two-phase primal simplex
  clean_up,      // near the optimum: whichever method suits what is feasible, without a phase 1
  resume,        // from any basis: the same, but with a phase 1 if nothing is feasible
  after_change,  // from the last point before a small change, which it keeps as far as it can
};

// Calls `prepare`, and then takes the run's tableau to a verdict on its stated costs and bounds.
// Each method leaves small changes to those behind, so the two take turns until none is left.
Solution optimize(SimplexRun& run, Opening opening, const std::function<void()>& prepare = {});

}  // namespace linprog::core
