// Restarted, reflected Halpern PDHG (Lu and Yang 2024). It only multiplies by the matrix, so its
// memory follows the nonzeros, and its bits do not depend on the number of threads.
#pragma once

#include "first_order/patience.h"
#include "ipm/interior_point.h"

namespace linprog::core {

// Takes a problem that is already scaled, and returns no basis. When progress dies, it returns its
// best point as stalled.
Solution solve_first_order(const Problem& problem, const Settings& settings, Monitor& monitor,
                           const Acceptance& accept, Patience patience);

}  // namespace linprog::core
