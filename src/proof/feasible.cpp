#include "proof/feasible.h"

#include <algorithm>
#include "proof/sums.h"

namespace linprog::core {

PrimalErrors measure_primal(const Problem& problem, const Vector& x) {
  PrimalErrors errors;
  const auto record = [&errors](double value, double lower, double upper, double size) {
    if (value >= lower && value <= upper && std::isfinite(value)) return;
    const double violation = std::max(lower - value, value - upper);
    raise_to(errors.absolute, violation);
    raise_to(errors.relative, std::isfinite(value) ? violation / size : kNaN);
  };
  const std::vector<RowSum> sums = row_sums(problem.matrix, x);
  errors.activity.resize(problem.rows());
  for (Index i = 0; i < problem.rows(); ++i) {
    errors.activity[i] = sums[i].value;
    record(sums[i].value, problem.row_lower[i], problem.row_upper[i],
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

}  // namespace linprog::core
