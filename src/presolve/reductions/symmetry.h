#pragma once

#include "model/monitor.h"
#include "model/problem.h"

namespace linprog::core {

// Whether presolve would fold the problem as it stands, if any optimum will do. Throws Stopped.
bool can_be_folded(const Problem& problem, Monitor& monitor);

}  // namespace linprog::core
