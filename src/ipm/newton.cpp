#include "ipm/newton.h"

#include <algorithm>
#include <utility>

#include "system/simd.h"

namespace linprog::core {
namespace {

// A direction may add this share of the residuals that it is meant to remove.
constexpr double kResidualShare = 0.1;
// Once the iterate is feasible, this share of the relative gap, within limits.
constexpr double kGapShare = 1e-3;
constexpr double kLoosestAccuracy = 1e-6;
// The stopping test asks more of the dual equations. Asking too much of one side harms the other.
constexpr double kTightestDual = 1e-12, kTightestPrimal = 1e-10;

// After an affine step shorter than this, the second-order term counts only in part.
constexpr double kTrustedStep = 0.15;

// A direction whose residual is this many times too large would undo progress. It is computed anew
// if the proximal terms can grow by enough to matter.
constexpr double kHarmfulExcess = 5;
constexpr double kUsefulGrowth = 3;
constexpr int kMostAttempts = 4;

}  // namespace

Newton::Newton(const StandardForm& form, NewtonSystem& system, const Point& point,
               const Residuals& residuals, Workers& workers)
    : form_(form),
      system_(system),
      point_(point),
      residuals_(residuals),
      workers_(workers),
      regularization_(form, point, residuals, workers),
      refinement_(form, system, {regularization_.g, regularization_.r}, residuals, workers),
      right_side_{Vector(form.columns()), Vector(form.rows())} {}

void Newton::factorize(Monitor& monitor, double smallest_diagonal) {
  if (system_.is_rough() && rough_start_.is_held_back(residuals_)) system_.sharpen();
  regularization_.update(smallest_diagonal);
  system_.factorize({regularization_.g, regularization_.r}, monitor);
  rounding_ = {};
}

void Newton::solve(const Vector& change, Point& direction) {
  reduce(change, direction.x, direction.y);
  system_.solve(direction.x, direction.y);
  if (refines_all_) refine(change, direction);
  complete(change, direction);
}

StepLengths Newton::predict(Vector& change, Point& direction) {
  for_ranges(workers_, form_.pairs(), [&](Range pairs) {
    for (Index k = pairs.begin; k < pairs.end; ++k) change[k] = -point_.s[k] * point_.z[k];
  });
  residual_share_ = 1;
  solve(change, direction);
  const StepLengths steps = longest_steps(point_, direction, workers_).at_most_one();
  shorter_affine_step_ = std::min(steps.primal, steps.dual);
  return steps;
}

void Newton::correct(double target, double residual_lag, Vector& change, Point& direction) {
  // The second-order term supposes a full step. After a very short one it would mislead.
  const double trust = std::min(1.0, shorter_affine_step_ / kTrustedStep);
  for_ranges(workers_, form_.pairs(), [&, target, trust](Range pairs) {
    for (Index k = pairs.begin; k < pairs.end; ++k) {
      change[k] += target - trust * direction.s[k] * direction.z[k];
    }
  });
  residual_share_ = target > 0 ? 1 - residual_lag * std::min(1.0, target / residuals_.mu) : 1;
  solve(change, direction);
}

bool Newton::confirm(const Vector& change, Point& direction) {
  const Refinement::Report report = refine(change, direction);
  if (report.solves > 0) complete(change, direction);
  if (system_.is_rough()) {
    if (RoughStart::needs_too_much(report)) system_.sharpen();
    return report.after.worst() <= kHarmfulExcess;
  }
  const Regularization::Growth growth = regularization_.adapt(direction, rounding_, tolerances());
  refines_all_ = !(rounding_.worst() <= 1);
  const bool would_gain = (!(report.after.primal <= kHarmfulExcess) && growth.g > kUsefulGrowth) ||
                          (!(report.after.dual <= kHarmfulExcess) && growth.r > kUsefulGrowth);
  if (would_gain && ++attempts_ < kMostAttempts) return false;
  attempts_ = 0;
  return true;
}

Refinement::Tolerances Newton::tolerances() const {
  const double gap = residuals_.complementarity / (1 + std::abs(residuals_.primal_objective));
  const double floor = std::min(kGapShare * gap, kLoosestAccuracy);
  return {.dual = std::max({floor, kTightestDual, kResidualShare * residuals_.dual_error}),
          .primal = std::max({floor, kTightestPrimal, kResidualShare * residuals_.primal_error})};
}

Refinement::Report Newton::refine(const Vector& change, Point& direction) {
  reduce(change, right_side_.columns, right_side_.rows);
  const Refinement::Report report =
      refinement_.refine(right_side_, direction.x, direction.y, tolerances());
  rounding_ += report.before;
  return report;
}

void Newton::reduce(const Vector& change, Vector& f, Vector& g) const {
  for_ranges(workers_, form_.columns(), [&](Range columns) { reduce_columns(columns, change, f); });
  for_ranges(workers_, form_.rows(), [&, share = residual_share_](Range rows) {
    for (Index i = rows.begin; i < rows.end; ++i) g[i] = share * residuals_.primal[i];
  });
}

LINPROG_VECTORIZED
void Newton::reduce_columns(Range columns, const Vector& change, Vector& f) const {
  const auto [lower, upper] = form_.pairs_of(columns);
  const Index bounded = form_.bounded;
  const double share = residual_share_;
  const auto pull = [&](Index k) {
    return (change[k] - point_.z[k] * share * residuals_.bound[k]) / point_.s[k];
  };
  for (Index j = columns.begin; j < columns.end; ++j) f[j] = share * residuals_.dual[j];
  LINPROG_INDEPENDENT_ITERATIONS
  for (Index k = lower.begin, end = lower.end; k < end; ++k) f[k] -= pull(k);
  LINPROG_INDEPENDENT_ITERATIONS
  for (Index k = upper.begin, end = upper.end; k < end; ++k) f[k - bounded] += pull(k);
}

void Newton::complete(const Vector& change, Point& direction) const {
  for_ranges(workers_, form_.bounded,
             [&](Range columns) { complete_columns(columns, change, direction); });
}

LINPROG_VECTORIZED
void Newton::complete_columns(Range columns, const Vector& change, Point& direction) const {
  const auto [lower, upper] = form_.pairs_of(columns);
  const Index bounded = form_.bounded;
  const double share = residual_share_;
  const auto complete_pair = [&](Index k, double moved) {
    const double ds = share * residuals_.bound[k] + moved;
    direction.s[k] = ds;
    direction.z[k] = (change[k] - point_.z[k] * ds) / point_.s[k];
  };
  LINPROG_INDEPENDENT_ITERATIONS
  for (Index k = lower.begin, end = lower.end; k < end; ++k) complete_pair(k, direction.x[k]);
  LINPROG_INDEPENDENT_ITERATIONS
  for (Index k = upper.begin, end = upper.end; k < end; ++k)
    complete_pair(k, -direction.x[k - bounded]);
}

}  // namespace linprog::core
