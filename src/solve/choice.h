#pragma once

#include "model/monitor.h"
#include "solve/methods.h"
#include "solve/reduced.h"

namespace linprog::core {

// The Method of a cold solve. Algorithm=auto takes the method that the problem's structure
// suggests, or has them race.
Answer run_planned_algorithm(const Reduced& reduced, const Plan& plan, Monitor& monitor);

}  // namespace linprog::core
