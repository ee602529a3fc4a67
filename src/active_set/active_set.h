// The active-set (projection) method of Gill, Murray and Wright, for small dense problems.
#pragma once

#include "model/monitor.h"
#include "model/problem.h"
#include "model/settings.h"
#include "model/solution.h"

namespace linprog::core {

// The method keeps two dense square matrices of the order of the variables, and a step costs about
// as much as a pass over them.
inline constexpr Index kActiveSetMaxVariables = 2000;
inline constexpr Index kActiveSetMaxRows = 50'000;

// Throws an Error of kind limit, which names the algorithms to use, above either of those sizes.
void check_active_set_size(const Problem& problem);

// Starts from `x0`, which may be null and need not be feasible. Checks the size first. An unbounded
// problem comes back with a feasible x.
Solution solve_active_set(const Problem& problem, const Settings& settings, Monitor& monitor,
                          const Vector* x0);

}  // namespace linprog::core
