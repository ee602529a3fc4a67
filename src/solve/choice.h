#pragma once

#include "solve/methods.h"
#include "solve/race.h"

namespace linprog::core {

// The Method of a cold solve.
inline Answer run_planned_algorithm(const Reduced& reduced, const Plan& plan, Monitor& monitor) {
  return plan.algorithm == Algorithm::automatic ? run_fastest_algorithm(reduced, plan, monitor)
                                                : run_named_algorithm(reduced, plan, monitor);
}

}  // namespace linprog::core
