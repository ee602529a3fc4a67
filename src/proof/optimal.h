#pragma once

#include "model/solution.h"
#include "proof/dual_errors.h"
#include "proof/standard.h"

namespace linprog::core {

// Whether the primal and dual residuals meet the tolerances, whatever the objectives say.
bool has_small_residuals(const Problem& problem, const Vector& x, const Vector& y,
                         const Settings& tolerances);

Judgement judge_optimum(const Problem& problem, const Solution& solution, const Standard& standard);

// No feasible point has a lower objective, offset included; -infinity if y proves nothing. x gives
// the size of the variables that no bound stops.
double dual_bound(const Problem& problem, const Vector& x, const Vector& y);

}  // namespace linprog::core
