#pragma once

#include "model/monitor.h"
#include "solve/reduced.h"

namespace linprog::core {

// Algorithm=auto: the dual simplex or the interior point as the problem's structure suggests, or
// both side by side until one has a verified answer.
Answer run_fastest_algorithm(const Reduced& reduced, const Plan& plan, Monitor& monitor);

}  // namespace linprog::core
