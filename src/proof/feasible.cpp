#include "proof/feasible.h"

#include <algorithm>
#include "proof/standard.h"

namespace linprog::core {

PrimalErrors measure_primal(const Problem& problem, const Vector& x) {
  PrimalErrors errors;
  const auto record = [&errors](double value, double lower, double upper, double size) {
    if (value >= lower && value <= upper && std::isfinite(value)) return;
    const double violation = std::max(lower - value, value - upper);
    raise_to(errors.absolute, violation);
    raise_to(errors.relative, std::isfinite(value) ? violation / size : kNaN);
  };
  const std::vector<RowSum>& sums = errors.sums = row_sums(problem.matrix, x);
  errors.activity.resize(problem.rows());
  for (Index i = 0; i < problem.rows(); ++i) {
    errors.activity[i] = sums[i].value();
    record(sums[i].value(), problem.row_lower[i], problem.row_upper[i],
           unit_for(sums[i].largest_entry) + sums[i].terms);
  }
  for (Index j = 0; j < problem.columns(); ++j) {
    record(x[j], problem.lower[j], problem.upper[j], 1 + std::abs(x[j]));
  }
  return errors;
}

bool is_feasible(const Problem& problem, const Vector& x, const Settings& tolerances) {
  return size_of(x) == problem.columns() &&
         measure_primal(problem, x).relative <= kMargin * tolerances.feasibility_tolerance;
}

bool is_feasible_as_meant(const Problem& problem, const Vector& x, double tolerance) {
  const std::vector<RowSum> sums = row_sums(problem.matrix, x);
  for (Index i = 0; i < problem.rows(); ++i) {
    const double nearest = std::clamp(sums[i].value(), problem.row_lower[i], problem.row_upper[i]);
    const double terms = sums[i].terms + std::abs(nearest);
    if (!(std::abs(sums[i].value() - nearest) <= rounding_allowance(terms, tolerance)))
      return false;
  }
  return true;
}

}  // namespace linprog::core
