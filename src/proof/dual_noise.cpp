#include "proof/dual_noise.h"

#include <utility>
#include "proof/resolution.h"
#include "proof/suspects.h"

namespace linprog::core {
namespace {

// Sets to zero every multiplier of these columns, and of those that this disturbs.
std::optional<double> clear_multipliers(const Problem& problem, const Vector& cost, const Vector& x,
                                        Vector y, const std::vector<ColumnSum>& before,
                                        Indices columns) {
  const CscMatrix& a = problem.matrix;
  double change = 0;
  for (int sweep = 0; sweep < kMostSweeps; ++sweep) {
    for (const Index j : std::exchange(columns, {})) {
      if (!cost.empty() && is_unstopped(problem, j, cost[j], x[j])) return std::nullopt;
      for (Index k = a.start[j]; k < a.start[j + 1]; ++k) {
        const Index i = a.index[k];
        if (y[i] != 0)
          change += std::abs(y[i] * side_of(y[i], problem.row_lower[i], problem.row_upper[i]));
        y[i] = 0;
      }
    }
    double through_bounds = 0;
    for (Index j = 0; j < problem.columns(); ++j) {
      const double reduced = (cost.empty() ? 0 : cost[j]) - a.column_dot(j, y.data());
      const double moved = std::abs(reduced - before[j].value);
      if (reduced == 0 || moved <= kLastBits * before[j].terms) continue;
      if (!is_unstopped(problem, j, reduced, x[j])) {
        through_bounds += moved * std::abs(side_of(reduced, problem.lower[j], problem.upper[j]));
      } else if (std::abs(reduced) > kDisturbance * before[j].terms) {
        columns.push_back(j);
      }
    }
    if (columns.empty()) return change + through_bounds;
  }
  return std::nullopt;
}

}  // namespace

std::optional<double> excuse_reduced_costs(const Problem& problem, const Vector& cost,
                                           const Vector& x, const Vector& y,
                                           const std::vector<ColumnSum>& sums) {
  Suspects suspects;
  for (Index j = 0; j < problem.columns(); ++j) {
    if (!is_unstopped(problem, j, sums[j].value, x[j])) continue;
    suspects.consider(j, std::abs(sums[j].value), sums[j].terms, cost.empty() ? 0 : cost[j]);
  }
  if (suspects.ignores_datum()) return std::nullopt;
  Indices columns = suspects.not_tiny(
      [&] { return std::min(harmless_residual(problem.matrix), harmless_residual(cost)); });
  if (columns.empty()) return 0;
  return clear_multipliers(problem, cost, x, y, sums, std::move(columns));
}

}  // namespace linprog::core
