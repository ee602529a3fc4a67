#include "proof/dual_noise.h"

#include <utility>
#include "proof/resolution.h"
#include "proof/suspects.h"

namespace linprog::core {
namespace {

// Sets to zero every multiplier of the suspects, and of the columns that this disturbs.
std::optional<double> clear_multipliers(const Problem& problem, const Vector& cost, const Vector& x,
                                        Vector y, const std::vector<ColumnSum>& before,
                                        Suspects& suspects) {
  const CscMatrix& a = problem.matrix;
  const auto cost_of = [&](Index j) { return cost.empty() ? 0 : cost[j]; };
  Indices columns = suspects.lines();
  double through_sides = 0;
  for (int sweep = 0; sweep < Suspects::kMostSweeps; ++sweep) {
    for (const Index j : std::exchange(columns, {})) {
      if (is_unstopped(problem, j, cost_of(j), x[j])) return std::nullopt;
      for (Index k = a.start[j]; k < a.start[j + 1]; ++k) {
        const Index i = a.index[k];
        if (y[i] != 0)
          through_sides +=
              std::abs(y[i] * side_of(y[i], problem.row_lower[i], problem.row_upper[i]));
        y[i] = 0;
      }
    }
    const std::vector<ColumnSum> after = column_sums(a, cost, y);
    double through_bounds = 0;
    for (Index j = 0; j < problem.columns(); ++j) {
      const auto [reduced, terms] = after[j];
      if (reduced == 0 || reduced == before[j].value) continue;
      if (!is_unstopped(problem, j, reduced, x[j])) {
        through_bounds += std::abs((reduced - before[j].value) *
                                   side_of(reduced, problem.lower[j], problem.upper[j]));
      } else if (suspects.is_disturbed(std::abs(reduced), terms, cost_of(j))) {
        columns.push_back(j);
      }
    }
    if (columns.empty()) return through_sides + through_bounds;
  }
  return std::nullopt;
}

}  // namespace

std::optional<double> excuse_reduced_costs(const Problem& problem, const Vector& cost,
                                           const Vector& x, const Vector& y,
                                           const std::vector<ColumnSum>& sums,
                                           std::optional<double>* kept_residual) {
  Suspects suspects(
      y,
      [&] {
        return std::min(harmless_residual(problem.matrix, kept_residual), harmless_residual(cost));
      },
      [&]() -> std::optional<SmallTerms> {
        if (harmless_residual(cost) < kLargestHarmless / 2) return std::nullopt;
        return SmallTerms(problem.matrix, y, SmallTerms::Of::y);
      });
  for (Index j = 0; j < problem.columns(); ++j) {
    if (!is_unstopped(problem, j, sums[j].value, x[j])) continue;
    suspects.consider(j, std::abs(sums[j].value), sums[j].terms, cost.empty() ? 0 : cost[j]);
  }
  if (suspects.ignores_datum()) return std::nullopt;
  if (suspects.lines().empty()) return 0;
  return clear_multipliers(problem, cost, x, y, sums, suspects);
}

}  // namespace linprog::core
