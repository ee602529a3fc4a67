#include "proof/feasible.h"

#include <algorithm>
#include <utility>

namespace linprog::core {
namespace {

Vector largest_in_rows(const CscMatrix& a) {
  Vector largest(a.rows);
  for (Index k = 0; k < a.nonzeros(); ++k) raise_to(largest[a.index[k]], std::abs(a.value[k]));
  return largest;
}

}  // namespace

PrimalErrors measure_primal(const Problem& problem, const Vector& x, std::vector<RowSum> sums) {
  PrimalErrors errors;
  const auto record = [&errors](double value, double lower, double upper, double size) {
    if (value >= lower && value <= upper && std::isfinite(value)) return;
    const double violation = std::max(lower - value, value - upper);
    raise_to(errors.absolute, violation);
    raise_to(errors.relative, std::isfinite(value) ? violation / size : kNaN);
  };
  if (sums.empty()) sums = row_sums(problem.matrix, x);
  Vector largest_entries;  // of whole rows, which only a violated row of zeros needs
  errors.activity.resize(problem.rows());
  for (Index i = 0; i < problem.rows(); ++i) {
    const double activity = errors.activity[i] = sums[i].value();
    if (activity >= problem.row_lower[i] && activity <= problem.row_upper[i] &&
        std::isfinite(activity))
      continue;
    double largest = sums[i].largest_entry;
    if (largest == 0) {
      if (largest_entries.empty()) largest_entries = largest_in_rows(problem.matrix);
      largest = largest_entries[i];
    }
    record(activity, problem.row_lower[i], problem.row_upper[i], unit_for(largest) + sums[i].terms);
  }
  for (Index j = 0; j < problem.columns(); ++j) {
    record(x[j], problem.lower[j], problem.upper[j], 1 + std::abs(x[j]));
  }
  errors.sums = std::move(sums);
  return errors;
}

bool is_feasible(const Problem& problem, const Vector& x, const Settings& tolerances) {
  return size_of(x) == problem.columns() &&
         measure_primal(problem, x).relative <= kMargin * tolerances.feasibility_tolerance;
}

}  // namespace linprog::core
