#pragma once

#include "ipm/ordering/ordering.h"

namespace linprog::core {

// Nested dissection for the top few levels. Minimum fill then orders the parts, with the separators
// in view, and the separators from the innermost outwards. Throws Stopped.
Ordering order_by_dissection(const Graph& graph, Monitor& monitor);

}  // namespace linprog::core
