#pragma once

#include "ipm/ordering/ordering.h"
#include "model/monitor.h"
#include "system/workers.h"

namespace linprog::core {

// Tries costlier methods, as long as the factorisations that they might shorten outweigh them.
Ordering improve_ordering(const Graph& graph, Ordering best, Workers& workers, Monitor& monitor);

}  // namespace linprog::core
