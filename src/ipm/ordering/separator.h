#pragma once

#include "ipm/ordering/bisection.h"

namespace linprog::core {

// Splits a graph into two parts with no edge between them, and a small separator.
Sides find_separator(const Graph& graph, Attempt& attempt);

}  // namespace linprog::core
