#pragma once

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

}  // namespace linprog::core
