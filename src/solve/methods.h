#pragma once

#include "model/monitor.h"
#include "solve/reduced.h"

namespace linprog::core {

// The Method for each algorithm but auto. Where an interior point's factor would be too large, the
// first-order method runs in its place.
Answer run_named_algorithm(const Reduced& reduced, const Plan& plan, Monitor& monitor);

}  // namespace linprog::core
