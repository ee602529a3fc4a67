#pragma once

#include "model/settings.h"
#include "proof/sums.h"

namespace linprog::core {

struct PrimalErrors {
  std::vector<RowSum> sums;
  Vector activity;      // A x
  double absolute = 0;  // the worst violation of a row or bound
  double relative = 0;
};
// `sums` are the row_sums of x, or empty.
PrimalErrors measure_primal(const Problem& problem, const Vector& x, std::vector<RowSum> sums = {});

// Whether the residuals meet the tolerance. False for a vector of the wrong size.
bool is_feasible(const Problem& problem, const Vector& x, const Settings& tolerances);

}  // namespace linprog::core
