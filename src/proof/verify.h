#pragma once

#include "model/problem.h"
#include "model/settings.h"
#include "model/solution.h"

namespace linprog::core {

// Whether the solution holds a verdict and all the proof that the verdict needs.
bool verify(const Problem& problem, const Solution& solution, const Settings& tolerances);

}  // namespace linprog::core
