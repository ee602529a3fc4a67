#pragma once

#include "model/solution.h"
#include "proof/standard.h"
#include "proof/sums.h"

namespace linprog::core {

struct DualErrors {
  std::vector<ColumnSum> sums;
  Vector y, z;          // row and bound multipliers, each exactly 0 on an infinite side
  double absolute = 0;  // the largest entry of cost - A'y - z
  double relative = 0;
  double complementarity = 0;  // the largest product of a multiplier and its slack
  double objective = 0;        // at x, without the offset
  double gap = 0;              // between the objectives, relative
};
// Completes y to a full set of multipliers and measures those. `sums` are their column_sums, or
// empty.
DualErrors measure_dual(const Problem& problem, const Vector& x, const Vector& activity, Vector y,
                        double tolerance, std::vector<ColumnSum> sums = {});

// Whether the primal and dual residuals meet the tolerances, whatever the objectives say.
bool has_small_residuals(const Problem& problem, const Vector& x, const Vector& y,
                         const Settings& tolerances);

Judgement judge_optimum(const Problem& problem, const Solution& solution, const Standard& standard);

// No feasible point has a lower objective, offset included; -infinity if y proves nothing. x gives
// the size of the variables that no bound stops.
double dual_bound(const Problem& problem, const Vector& x, const Vector& y);

}  // namespace linprog::core
