#pragma once

#include <optional>
#include "proof/standard.h"
#include "proof/sums.h"

namespace linprog::core {

// Whether nothing near stops a variable from going the way that its reduced cost favours.
inline bool is_unstopped(const Problem& problem, Index j, double reduced_cost, double x) {
  return reduced_cost != 0 &&
         !(std::abs(x - side_of(reduced_cost, problem.lower[j], problem.upper[j])) < kDistant);
}

// Tests that the reduced costs of such variables are harmless (see Suspects). If they are, returns
// what removing the noise from y would change in the dual objective. `sums` are those of y, and
// `cost` is empty for a Farkas vector. x tells which bounds are near.
std::optional<double> excuse_reduced_costs(const Problem& problem, const Vector& cost,
                                           const Vector& x, const Vector& y,
                                           const std::vector<ColumnSum>& sums,
                                           std::optional<double>* kept_residual = nullptr);

}  // namespace linprog::core
