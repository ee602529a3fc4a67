// Orderings that take the best pivot at each step, on a quotient graph with the degree bounds of
// Amestoy, Davis and Duff.
#pragma once

#include "ipm/ordering/contest.h"
#include "ipm/ordering/ordering.h"

namespace linprog::core {

// AMD's library cannot be stopped, so it gets only what it surely orders in a moment.
Ordering order_by_minimum_degree(const Graph& graph, Attempt& attempt);

// Approximate minimum mean fill (Rothberg and Eisenstat, "Node selection strategies for bottom-up
// sparse matrix ordering", 1998). Nodes are eliminated by rising `stage`, which may be empty.
Ordering order_by_minimum_fill(const Graph& graph, const Indices& stage, Attempt& attempt);

}  // namespace linprog::core
