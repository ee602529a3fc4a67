#pragma once

#include <optional>

#include "model/monitor.h"
#include "solve/reduced.h"

namespace linprog::core {

// Runs the interior point against the dual simplex and the first-order method, which take turns on
// one other thread. Counted work picks the winner, so the answer is the same on every run. Empty if
// there is no second thread, or no runner came to anything.
std::optional<Answer> run_race(const Reduced& reduced, const Plan& plan, Monitor& monitor);

// For one of auto's methods.
Plan with_algorithm(Plan plan, Algorithm algorithm, int threads);

}  // namespace linprog::core
