// The simplex methods. Each takes a problem that is already scaled, and ends with a basis. After a
// limit, x and y are those of the last basis.
#pragma once

#include "model/monitor.h"
#include "model/problem.h"
#include "model/settings.h"
#include "model/solution.h"

namespace linprog::core {

// A `start` of the right dimensions is repaired if it has the wrong count or is singular.
Solution solve_dual_simplex(const Problem& problem, const Settings& settings, Monitor& monitor,
                            const Basis* start = nullptr);
Solution solve_primal_simplex(const Problem& problem, const Settings& settings, Monitor& monitor,
                              const Basis* start = nullptr);

// From the x and y of an interior point, which may be inexact, to an optimal basis.
Solution cross_over(const Problem& problem, const Solution& interior, const Settings& settings,
                    Monitor& monitor);

// From a basis that is nearly optimal. It has no phase 1 and no perturbation, which would lose it.
Solution mend_vertex(const Problem& problem, const Settings& settings, Monitor& monitor,
                     const Basis* start);

}  // namespace linprog::core
