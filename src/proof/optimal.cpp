#include "proof/optimal.h"

#include <algorithm>
#include "proof/feasible.h"
#include "proof/sums.h"
#include "sparse/vector_ops.h"

namespace linprog::core {
namespace {

// A dual objective near 0 may be the sum of huge terms. Its rounding excuses at most this gap.
constexpr double kLargestExcusedGap = 5e-7;

}  // namespace

DualErrors measure_dual(const Problem& problem, const Vector& x, const Vector& activity,
                        const Vector& y, double tolerance) {
  DualErrors errors{.y = allowed_row_multipliers(problem, y), .z = Vector(problem.columns())};
  const double unit = unit_for(norm_inf(problem.cost));
  for (Index j = 0; j < problem.columns(); ++j) {
    const Sum<double> priced = column_sum(problem.matrix, j, errors.y);
    const double reduced = problem.cost[j] - priced.value;
    if (reduced == 0) continue;
    const double terms = std::abs(problem.cost[j]) + priced.terms;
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
  const auto dual = dual_objective_of(problem, errors.y, errors.z);
  const auto difference = static_cast<double>(std::abs(primal.value - dual.value));
  const double size = 1 + std::abs(static_cast<double>(primal.value));
  if (difference <= std::min(kRoundingNoise * dual.terms, kLargestExcusedGap * size)) return errors;
  raise_to(errors.gap, (difference - kRoundingNoise * primal.terms) / size);
  return errors;
}

bool proves_optimal(const Problem& problem, const Vector& x, const Vector& y,
                    const Settings& tolerances) {
  if (size_of(x) != problem.columns() || size_of(y) != problem.rows()) return false;
  const PrimalErrors primal = measure_primal(problem, x);
  if (!(primal.relative <= kMargin * tolerances.feasibility_tolerance)) return false;
  const double tolerance = tolerances.optimality_tolerance;
  const DualErrors dual = measure_dual(problem, x, primal.activity, y, tolerance);
  return dual.relative <= kMargin * tolerance && dual.gap <= kMargin * tolerance;
}

}  // namespace linprog::core
