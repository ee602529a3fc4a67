#include "proof/dual_errors.h"

#include <algorithm>
#include <utility>
#include "sparse/vector_ops.h"

namespace linprog::core {
namespace {

// A dual objective near 0 may be the sum of huge terms. Its rounding excuses at most this gap.
constexpr double kLargestExcusedGap = 5e-7;

}  // namespace

DualErrors measure_dual(const Problem& problem, const Vector& x, const Vector& activity, Vector y,
                        double tolerance, std::vector<ColumnSum> sums) {
  DualErrors errors{.sums = std::move(sums),
                    .y = allowed_row_multipliers(problem, std::move(y)),
                    .z = Vector(problem.columns())};
  if (errors.sums.empty()) errors.sums = column_sums(problem.matrix, problem.cost, errors.y);
  const double unit = unit_for(norm_inf(problem.cost));
  for (Index j = 0; j < problem.columns(); ++j) {
    const auto [reduced, terms] = errors.sums[j];
    if (reduced == 0) continue;
    const double slack = std::abs(x[j] - side_of(reduced, problem.lower[j], problem.upper[j]));
    // Noise is left as a residual: a distant bound would multiply it into a duality gap.
    const bool is_distant = slack > 2 * std::abs(x[j]);
    const double noise =
        is_distant ? kMargin * tolerance * terms + kRoundingNoise * unit : kRoundingNoise * terms;
    if (std::isfinite(slack) && (slack == 0 || std::abs(reduced) > noise)) {
      errors.z[j] = reduced;
      raise_to(errors.complementarity, std::abs(reduced) * slack);
    } else {
      raise_to(errors.absolute, std::abs(reduced));
      raise_to(errors.relative, std::abs(reduced) / (unit + terms));
    }
  }
  for (Index i = 0; i < problem.rows(); ++i) {
    if (errors.y[i] == 0) continue;
    const double side = side_of(errors.y[i], problem.row_lower[i], problem.row_upper[i]);
    raise_to(errors.complementarity, std::abs(errors.y[i] * (activity[i] - side)));
  }
  const auto primal = objective_of(problem, x);
  errors.objective = primal.value();
  const auto dual = dual_objective_of(problem, errors.y, errors.z);
  const double difference = std::abs(primal.value() - dual.value());
  const double size = 1 + std::abs(primal.value());
  if (difference <= std::min(kRoundingNoise * dual.terms, kLargestExcusedGap * size)) return errors;
  raise_to(errors.gap, (difference - kRoundingNoise * primal.terms) / size);
  return errors;
}

}  // namespace linprog::core
