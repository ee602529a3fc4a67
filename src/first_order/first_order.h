// Restarted, reflected Halpern PDHG (Lu and Yang 2024). It only multiplies by the matrix, so its
// memory follows the nonzeros, and its bits do not depend on the number of threads.
#pragma once

#include "ipm/interior_point.h"

namespace linprog::core {

// How long the method goes on without progress: not long, if a simplex can take over.
enum class Patience { little, much };

// Takes a problem that is already scaled, and returns no basis. When progress dies, it returns its
// best point as stalled.
Solution solve_first_order(const Problem& problem, const Settings& settings, Monitor& monitor,
                           const Acceptance& accept, Patience patience);

}  // namespace linprog::core
