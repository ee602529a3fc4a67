#include "ipm/newton.h"

#include <algorithm>
#include <utility>

#include "sparse/vector_ops.h"
#include "system/simd.h"

namespace linprog::core {
namespace {

// A variable at the distance d from its bound has G = mu / d^2 on the central path. One without a
// bound is treated as if it had one this many times further away than its own size, or the typical
// size. That is a proximal term which fades with mu, and it has no units to tune.
constexpr double kPrimalReach = 300;
// The same for the multipliers of the rows; it lets dependent rows through.
constexpr double kDualReach = 30;

// A direction may add this share of the residuals that it is meant to remove.
constexpr double kResidualShare = 0.1;
// Once the iterate is feasible, this share of the relative gap, within limits.
constexpr double kGapShare = 1e-3;
constexpr double kLoosestAccuracy = 1e-6;
constexpr double kTightestAccuracy = 1e-13;

// After an affine step shorter than this, the second-order term counts only in part.
constexpr double kTrustedStep = 0.05;

// One unit in the last place keeps most pivots of dependent rows positive.
constexpr double kShift = 2e-16;

// A direction whose residual is this many times too large would undo progress. Floors under G and R
// then rise, and they decay again while no direction needs refinement.
constexpr double kHarmfulExcess = 5;
constexpr double kLeastGrowth = 100;
constexpr double kHighestFloor = 1e-6;
constexpr double kCautionDecay = 0.1;
constexpr int kMostCaution = 8;

double typical_size(const Vector& values) {
  return 1 + norm_1(values) / std::max(size_of(values), 1);
}

// The largest of  -(from + weight * (to - from)) * inverse,  or a tiny positive number.
LINPROG_VECTORIZED
double fastest_approach(const Vector& from, const Vector& to, double weight,
                        const Vector& inverse) {
  const Index count = size_of(inverse);
  const double rest = 1 - weight;
  double fastest = 0;
#pragma omp simd simdlen(16) reduction(max : fastest)
  for (Index k = 0; k < count; ++k) {
    const double rate = -(rest * from[k] + weight * to[k]) * inverse[k];
    fastest = rate > fastest ? rate : fastest;
  }
  return std::max(fastest, 1e-30);
}

}  // namespace

Newton::Newton(const StandardForm& form, NewtonSystem& system, const Point& point,
               const Residuals& residuals)
    : form_(form),
      system_(system),
      point_(point),
      residuals_(residuals),
      inverse_s_(form.pairs()),
      inverse_z_(form.pairs()),
      g_diagonal_(form.columns()),
      r_diagonal_(form.rows()),
      refinement_(form.matrix, system, g_diagonal_, r_diagonal_, residuals),
      right_side_{Vector(form.columns()), Vector(form.rows())} {}

void Newton::factorize(Monitor& monitor, double smallest_diagonal) {
  regularize(std::max(smallest_diagonal, smallest_g_));
  system_.factorize({g_diagonal_, r_diagonal_, kShift}, monitor);
}

LINPROG_VECTORIZED
void Newton::regularize(double smallest_diagonal) {
  const Index pairs = form_.pairs();
  const Index bounded = form_.bounded;
  const Index boxed = form_.boxed;
  const Index columns = form_.columns();
  const Index rows = form_.rows();
  for (Index k = 0; k < pairs; ++k) inverse_s_[k] = 1 / point_.s[k];
  for (Index k = 0; k < pairs; ++k) inverse_z_[k] = 1 / point_.z[k];
  for (Index j = 0; j < bounded; ++j) g_diagonal_[j] = point_.z[j] * inverse_s_[j];
  for (Index j = 0; j < boxed; ++j) {
    g_diagonal_[j] += point_.z[bounded + j] * inverse_s_[bounded + j];
  }
  std::fill(g_diagonal_.begin() + bounded, g_diagonal_.end(), 0.0);

  // Without any bound there is no mu, and the equations are simply linear.
  constexpr double kMuWithoutPairs = 1e-8;
  const double mu = pairs > 0 ? residuals_.mu : kMuWithoutPairs;
  const double typical_x = typical_size(point_.x);
  const double typical_y = typical_size(point_.y) + typical_size(point_.z);
  const double primal_share = mu / (kPrimalReach * kPrimalReach);
  const double dual_share = mu / (kDualReach * kDualReach);
  for (Index j = 0; j < columns; ++j) {
    const double size = typical_x + std::abs(point_.x[j]);
    const double least = smallest_diagonal + primal_share / (size * size);
    g_diagonal_[j] = g_diagonal_[j] > least ? g_diagonal_[j] : least;
  }
  for (Index i = 0; i < rows; ++i) {
    const double size = typical_y + std::abs(point_.y[i]);
    r_diagonal_[i] = smallest_r_ + dual_share / (size * size);
  }
}

void Newton::solve(const Vector& change, Point& direction) {
  reduce(change, direction.x, direction.y);
  system_.solve(direction.x, direction.y);
  complete(change, direction);
  if (refines_all_) refine(change, direction);
}

StepLengths Newton::predict(Vector& change, Point& direction) {
  for (Index k = 0; k < size_of(change); ++k) change[k] = -point_.s[k] * point_.z[k];
  residual_share_ = 1;
  solve(change, direction);
  const StepLengths steps = longest_steps(direction).at_most_one();
  shorter_affine_step_ = std::min(steps.primal, steps.dual);
  return steps;
}

void Newton::correct(double target, double residual_lag, Vector& change, Point& direction) {
  // The second-order term supposes a full step. After a very short one it would mislead.
  const double trust = std::min(1.0, shorter_affine_step_ / kTrustedStep);
  for (Index k = 0; k < size_of(change); ++k) {
    change[k] += target - trust * direction.s[k] * direction.z[k];
  }
  residual_share_ = target > 0 ? 1 - residual_lag * std::min(1.0, target / residuals_.mu) : 1;
  solve(change, direction);
}

bool Newton::confirm(const Vector& change, Point& direction) {
  const Refinement::Report report = refine(change, direction);
  // A residual of NaN is never refined, and must not lower the caution that it is about to raise.
  refines_all_ = std::exchange(has_refined_, false) || !(report.excess() <= kHarmfulExcess);
  if (!refines_all_ && caution_ > 0) {
    --caution_;
    smallest_g_ *= kCautionDecay;
    smallest_r_ *= kCautionDecay;
  } else if (!refines_all_) {
    smallest_g_ = smallest_r_ = 0;
  }
  return report.excess() <= kHarmfulExcess || !raise_caution(report);
}

// Tiny entries of G spoil the primal equations, and tiny entries of R the dual ones.
bool Newton::raise_caution(const Refinement::Report& report) {
  if (caution_ == kMostCaution) return false;
  ++caution_;
  const auto raised_floor = [&](const Vector& diagonal) {
    const double growth = std::clamp(report.excess(), kLeastGrowth, kLeastGrowth * kLeastGrowth);
    const double lowest =
        diagonal.empty() ? 0 : *std::min_element(diagonal.begin(), diagonal.end());
    return std::min(kHighestFloor, growth * lowest);
  };
  if (report.primal_excess > 1) smallest_g_ = raised_floor(g_diagonal_);
  if (report.dual_excess > 1) smallest_r_ = raised_floor(r_diagonal_);
  return true;
}

Refinement::Report Newton::refine(const Vector& change, Point& direction) {
  const double gap = residuals_.complementarity / (1 + std::abs(residuals_.primal_objective));
  const double floor = std::clamp(kGapShare * gap, kTightestAccuracy, kLoosestAccuracy);
  reduce(change, right_side_.columns, right_side_.rows);
  const Refinement::Report report =
      refinement_.refine(right_side_, direction.x, direction.y,
                         {.dual = std::max(floor, kResidualShare * residuals_.dual_error),
                          .primal = std::max(floor, kResidualShare * residuals_.primal_error)});
  if (report.solves == 0) return report;
  has_refined_ = true;
  complete(change, direction);
  return report;
}

LINPROG_VECTORIZED
void Newton::reduce(const Vector& change, Vector& f, Vector& g) const {
  const Index bounded = form_.bounded;
  const Index boxed = form_.boxed;
  const double share = residual_share_;
  const auto pull = [&](Index k) {
    return (change[k] - point_.z[k] * share * residuals_.bound[k]) * inverse_s_[k];
  };
#pragma omp simd
  for (Index j = 0; j < boxed; ++j) f[j] = share * residuals_.dual[j] - pull(j) + pull(bounded + j);
#pragma omp simd
  for (Index j = boxed; j < bounded; ++j) f[j] = share * residuals_.dual[j] - pull(j);
  for (Index j = bounded; j < size_of(f); ++j) f[j] = share * residuals_.dual[j];
  for (Index i = 0; i < size_of(g); ++i) g[i] = share * residuals_.primal[i];
}

LINPROG_VECTORIZED
void Newton::complete(const Vector& change, Point& direction) const {
  const Index bounded = form_.bounded;
  const Index boxed = form_.boxed;
  const double share = residual_share_;
  const auto complete_pair = [&](Index k, double moved) {
    const double ds = share * residuals_.bound[k] + moved;
    direction.s[k] = ds;
    direction.z[k] = (change[k] - point_.z[k] * ds) * inverse_s_[k];
  };
#pragma omp simd
  for (Index j = 0; j < bounded; ++j) complete_pair(j, direction.x[j]);
#pragma omp simd
  for (Index j = 0; j < boxed; ++j) complete_pair(bounded + j, -direction.x[j]);
}

StepLengths Newton::longest_steps(const Point& direction) const {
  return longest_steps(direction, direction, 1);
}

StepLengths Newton::longest_steps(const Point& from, const Point& to, double weight) const {
  return {1 / fastest_approach(from.s, to.s, weight, inverse_s_),
          1 / fastest_approach(from.z, to.z, weight, inverse_z_)};
}

}  // namespace linprog::core
