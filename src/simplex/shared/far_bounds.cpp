#include "simplex/shared/far_bounds.h"

#include <algorithm>
#include <cmath>

namespace linprog::core {
namespace {

bool has_far_bound(const Vector& lower, const Vector& upper) {
  const auto is_far = [](double outward) { return outward >= kFarBound && outward < kInfinity; };
  return std::any_of(lower.begin(), lower.end(), [&](double bound) { return is_far(-bound); }) ||
         std::any_of(upper.begin(), upper.end(), is_far);
}

void remove_far_bounds(Vector& lower, Vector& upper, const std::vector<BasisStatus>* statuses) {
  for (size_t k = 0; k < lower.size(); ++k) {
    if (lower[k] == upper[k]) continue;
    const BasisStatus status = statuses != nullptr ? (*statuses)[k] : BasisStatus::basic;
    if (lower[k] <= -kFarBound && status != BasisStatus::at_lower) lower[k] = -kInfinity;
    if (upper[k] >= kFarBound && status != BasisStatus::at_upper) upper[k] = kInfinity;
  }
}

bool are_within_far_bounds(const Vector& values, const Vector& lower, const Vector& upper) {
  for (size_t k = 0; k < values.size(); ++k) {
    if (values[k] < std::min(lower[k], -kFarBound)) return false;
    if (values[k] > std::max(upper[k], kFarBound)) return false;
  }
  return true;
}

}  // namespace

std::optional<Problem> without_far_bounds(const Problem& problem, const Basis* start) {
  if (!has_far_bound(problem.lower, problem.upper) &&
      !has_far_bound(problem.row_lower, problem.row_upper)) {
    return std::nullopt;
  }
  Problem near = problem;
  remove_far_bounds(near.lower, near.upper, start != nullptr ? &start->columns : nullptr);
  remove_far_bounds(near.row_lower, near.row_upper, start != nullptr ? &start->rows : nullptr);
  return near;
}

bool meets_far_bounds(const Problem& problem, const Vector& x) {
  return are_within_far_bounds(x, problem.lower, problem.upper) &&
         are_within_far_bounds(multiply(problem.matrix, x), problem.row_lower, problem.row_upper);
}

}  // namespace linprog::core
