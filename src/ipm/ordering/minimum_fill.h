#pragma once

#include "ipm/ordering/ordering.h"

namespace linprog::core {

// Approximate minimum mean fill (Rothberg and Eisenstat, "Node selection strategies for bottom-up
// sparse matrix ordering", 1998), on a quotient graph with the degree bounds of Amestoy, Davis and
// Duff. Nodes are eliminated by rising `stage`, which may be empty. Throws Stopped.
Ordering order_by_minimum_fill(const Graph& graph, const Indices& stage, Monitor& monitor);

}  // namespace linprog::core
