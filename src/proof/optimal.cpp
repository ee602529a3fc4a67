#include "proof/optimal.h"

#include <algorithm>
#include <utility>

#include "proof/dual_noise.h"
#include "proof/feasible.h"
#include "proof/measurements.h"
#include "proof/primal_noise.h"
#include "proof/resolution.h"
#include "sparse/vector_ops.h"

namespace linprog::core {
namespace {

// The objective lies this far from the dual's, or from that of a point without violations: each
// multiplier times the distance to its side, and each reduced cost times the way that its variable
// may travel. Where no near bound limits that way, it is taken to be the variable's own size.
double first_order_error(const Problem& problem, const Vector& x, const PrimalErrors& primal,
                         const DualErrors& dual, bool is_suspicious) {
  double error = 0;
  for (Index i = 0; i < problem.rows(); ++i) {
    const double y = dual.y[i];
    if (y != 0)
      error += std::abs(
          y * primal.sums[i].minus(side_of(y, problem.row_lower[i], problem.row_upper[i])));
  }
  for (Index j = 0; j < problem.columns(); ++j) {
    const double reduced = dual.sums[j].value;
    if (reduced == 0) continue;
    const double way = std::abs(x[j] - side_of(reduced, problem.lower[j], problem.upper[j]));
    const bool is_limited = way < (is_suspicious ? kDistant : 1 + 2 * std::abs(x[j]));
    error += std::abs(reduced) * (is_limited ? way : std::abs(x[j]));
  }
  return error;
}

// Nothing beyond the last bits of the values counts as their remainder.
Vector within_last_bits(Vector remainders, const Vector& values) {
  for (size_t k = 0; k < values.size(); ++k) {
    if (!(std::abs(remainders[k]) <= kLastBits * std::abs(values[k]))) remainders[k] = 0;
  }
  return remainders;
}

// With large values, the mere rounding of x and y adds up to a large estimate, though its effects
// cancel. So this takes the estimate where they are unrounded, and adds the way from there.
double error_before_rounding(const Problem& problem, const Vector& x, PrimalErrors primal,
                             DualErrors dual, const Measurements::Remainders& remainders) {
  Vector dx = within_last_bits(remainders.x, x);
  for (Index j = 0; j < problem.columns(); ++j) {
    if (x[j] <= problem.lower[j] || x[j] >= problem.upper[j]) dx[j] = 0;
  }
  const Vector in_rows = multiply(problem.matrix, dx);
  const Vector in_columns =
      multiply_transposed(problem.matrix, within_last_bits(remainders.y, dual.y));
  for (Index i = 0; i < problem.rows(); ++i) primal.sums[i].add(in_rows[i], 1);
  for (Index j = 0; j < problem.columns(); ++j) dual.sums[j].value -= in_columns[j];
  return first_order_error(problem, x, primal, dual, true) + std::abs(dot(problem.cost, dx));
}

}  // namespace

bool has_small_residuals(const Problem& problem, const Vector& x, const Vector& y,
                         const Settings& tolerances) {
  const PrimalErrors primal = measure_primal(problem, x);
  const double tolerance = tolerances.optimality_tolerance;
  return primal.relative <= tolerances.feasibility_tolerance &&
         measure_dual(problem, x, primal.activity, y, tolerance).relative <= tolerance;
}

Judgement judge_optimum(const Problem& problem, const Solution& solution,
                        const Standard& standard) {
  const Vector &x = solution.x, &y = solution.y;
  if (size_of(x) != problem.columns() || size_of(y) != problem.rows()) return {};
  Measurements own;
  Measurements& measured = measurements_for(problem, solution, own);
  const PrimalErrors& primal = measured.primal(x);
  if (!(primal.relative <= kMargin * standard.constraint_tolerance)) return {};
  const double tolerance = standard.optimality_tolerance;
  const DualErrors& dual = measured.dual(y, tolerance);
  if (!(dual.relative <= kMargin * tolerance && dual.gap <= kMargin * tolerance)) return {};

  const double objective = dual.objective;
  const double allowed = standard.allowed_error(
      std::min(std::abs(objective), std::abs(objective + problem.offset)), norm_inf(problem.cost));
  double error = first_order_error(problem, x, primal, dual, standard.is_suspicious);
  if (standard.is_suspicious && error > allowed && measured.remainders) {
    error = error_before_rounding(problem, x, primal, dual, *measured.remainders);
  }
  if (!(error <= allowed)) return {Finding::in_doubt, error};
  if (!standard.is_suspicious) return {Finding::proven, error};
  auto of_x = excuse_violations(problem, x, primal.sums, false, standard, measured.kept_residual());
  const auto of_y = of_x ? excuse_reduced_costs(problem, problem.cost, x, dual.y, dual.sums,
                                                measured.kept_residual())
                         : std::nullopt;
  const double with_noise = of_y ? error + of_x->objective_change + *of_y : kInfinity;
  if (!(with_noise <= allowed)) return {Finding::in_doubt, error, true};
  return {Finding::proven, with_noise, false, std::move(of_x->moves)};
}

double dual_bound(const Problem& problem, const Vector& x, const Vector& y) {
  if (size_of(x) != problem.columns() || size_of(y) != problem.rows()) return -kInfinity;
  const Vector allowed = allowed_row_multipliers(problem, y);
  const std::vector<ColumnSum> sums = column_sums(problem.matrix, problem.cost, allowed);
  const std::optional<double> of_noise =
      excuse_reduced_costs(problem, problem.cost, x, allowed, sums);
  if (!of_noise) return -kInfinity;
  Vector z(problem.columns());
  double error = *of_noise;
  for (Index j = 0; j < problem.columns(); ++j) {
    if (is_unstopped(problem, j, sums[j].value, x[j])) {
      error += std::abs(sums[j].value * x[j]);
    } else {
      z[j] = sums[j].value;
    }
  }
  const Sum objective = dual_objective_of(problem, allowed, z);
  const double bound = objective.minus(-problem.offset) - error - kLastBits * objective.terms;
  return std::isfinite(bound) ? bound : -kInfinity;
}

}  // namespace linprog::core
