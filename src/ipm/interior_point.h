// The interior-point methods. Each takes a problem that is already scaled and returns no basis.
// Without a verdict they return their best point, and a diagnosis if the iterates diverged.
#pragma once

#include <functional>

#include "model/monitor.h"
#include "model/problem.h"
#include "model/settings.h"
#include "model/solution.h"

namespace linprog::core {

// Is shown each candidate verdict. The method ends when it returns true, and goes on otherwise.
using Acceptance = std::function<bool(const Solution&)>;

// Mehrotra's predictor-corrector method with Gondzio's centrality correctors.
Solution solve_interior_point(const Problem& problem, const Settings& settings, Monitor& monitor,
                              const Acceptance& accept);

// LIPSOL: Y. Zhang, "Solving large-scale linear programs by interior-point methods under the MATLAB
// environment", TR96-01.
Solution solve_lipsol(const Problem& problem, const Settings& settings, Monitor& monitor,
                      const Acceptance& accept);

}  // namespace linprog::core
