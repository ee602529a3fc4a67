#pragma once

#include "model/problem.h"
#include "model/settings.h"

namespace linprog::core {

struct PrimalErrors {
  Vector activity;      // A x
  double absolute = 0;  // the worst violation of a row or bound
  double relative = 0;
};
PrimalErrors measure_primal(const Problem& problem, const Vector& x);

// False for a vector of the wrong size.
bool is_feasible(const Problem& problem, const Vector& x, const Settings& tolerances);

}  // namespace linprog::core
