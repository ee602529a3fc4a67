#pragma once

#include "ipm/ordering/contest.h"
#include "ipm/ordering/ordering.h"

namespace linprog::core {

// Nested dissection for the top few levels. Minimum fill then orders the parts, with the separators
// in view, and the separators from the innermost outwards.
Ordering order_by_dissection(const Graph& graph, Attempt& attempt);

}  // namespace linprog::core
