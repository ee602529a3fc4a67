#include "ipm/regularization.h"

#include <algorithm>
#include <cmath>

#include "system/simd.h"

namespace linprog::core {
namespace {

// A variable at the distance d from its bound has G = mu / d^2 on the central path. One without a
// bound is treated as if it had one this many times further away than its own size, or the typical
// size. That is a proximal term which fades with mu, and it has no units to tune.
constexpr double kPrimalReach = 300;
// The same for the multipliers of the rows; it lets dependent rows through.
constexpr double kDualReach = 30;
// Without any bound there is no mu, and the equations are simply linear.
constexpr double kMuWithoutPairs = 1e-8;

// Rounding errors are held at this share of their tolerance, which leaves room for their growth
// from one iteration to the next.
constexpr double kAimedExcess = 0.05;
constexpr double kLeastGrowth = 0.03, kGreatestGrowth = 100;

double growth_for(double rounding, double shortfall) {
  if (!std::isfinite(rounding + shortfall)) return kGreatestGrowth;
  const double to_aim = rounding / kAimedExcess;
  if (to_aim < 1e-3) return 0;
  return std::clamp(std::min(to_aim, std::sqrt(rounding / shortfall)), kLeastGrowth,
                    kGreatestGrowth);
}

}  // namespace

Regularization::Regularization(const StandardForm& form, const Point& point,
                               const Residuals& residuals, Workers& workers)
    : g(form.columns()),
      r(form.rows()),
      form_(form),
      point_(point),
      residuals_(residuals),
      workers_(workers) {}

void Regularization::update(double smallest_g) {
  const double mu = form_.pairs() > 0 ? residuals_.mu : kMuWithoutPairs;
  smallest_g_ = smallest_g;
  primal_share_ = std::max(least_primal_share_, mu / (kPrimalReach * kPrimalReach));
  dual_share_ = std::max(least_dual_share_, mu / (kDualReach * kDualReach));
  lowest_in_g_ = 1 / sum_ranges(workers_, form_.columns(), [this](Range columns) {
                       return Largest{1 / update_columns(columns)};
                     }).value;
  for_ranges(workers_, form_.rows(), [this](Range rows) {
    for (Index i = rows.begin; i < rows.end; ++i) {
      const double size = residuals_.typical_y + std::abs(point_.y[i]);
      r[i] = dual_share_ / (size * size);
    }
  });
}

LINPROG_VECTORIZED
double Regularization::update_columns(Range columns) {
  const auto [lower, upper] = form_.pairs_of(columns);
  const Index bounded = form_.bounded;
  std::fill(g.begin() + std::max(columns.begin, lower.end), g.begin() + columns.end, 0.0);
  for (Index k = lower.begin; k < lower.end; ++k) g[k] = point_.z[k] / point_.s[k];
  for (Index k = upper.begin; k < upper.end; ++k) g[k - bounded] += point_.z[k] / point_.s[k];
  const double typical = residuals_.typical_x, share = primal_share_, smallest = smallest_g_;
  double lowest = kInfinity;
#pragma omp simd reduction(min : lowest)
  for (Index j = columns.begin; j < columns.end; ++j) {
    const double size = typical + std::abs(point_.x[j]);
    const double least = smallest + share / (size * size);
    g[j] = g[j] > least ? g[j] : least;
    const double own_share = g[j] * size * size;
    lowest = own_share < lowest ? own_share : lowest;
  }
  return lowest;
}

Regularization::Growth Regularization::adapt(const Point& direction, Refinement::Excess rounding,
                                             Refinement::Tolerances tolerances) {
  Growth growth{growth_for(rounding.primal, 0), growth_for(rounding.dual, 0)};
  if (growth.g > 0) {
    const Largest shortfall = sum_ranges(workers_, form_.columns(), [&](Range columns) {
      return Largest{shortfall_in_columns(columns, direction)};
    });
    growth.g = growth_for(rounding.primal, shortfall.value / tolerances.dual);
  }
  if (growth.r > 0) {
    const Largest shortfall = sum_ranges(workers_, form_.rows(), [&](Range rows) {
      return Largest{shortfall_in_rows(rows, direction)};
    });
    growth.r = growth_for(rounding.dual, shortfall.value / tolerances.primal);
  }
  const bool holds_g = least_primal_share_ > 0 || growth.g > 1;
  least_primal_share_ = holds_g && form_.columns() > 0 ? growth.g * lowest_in_g_ : 0;
  least_dual_share_ = growth.r * dual_share_;
  return growth;
}

LINPROG_VECTORIZED
double Regularization::shortfall_in_columns(Range columns, const Point& direction) const {
  const auto [lower, upper] = form_.pairs_of(columns);
  double largest = 0;
  for (Index j = columns.begin; j < columns.end; ++j) {
    const Index k = form_.bounded + j;
    double term = g[j];
    if (j < lower.end) term -= point_.z[j] / point_.s[j];
    if (k < upper.end) term -= point_.z[k] / point_.s[k];
    largest = std::max(largest, term * std::abs(direction.x[j]) * residuals_.dual_weight[j]);
  }
  return largest;
}

LINPROG_VECTORIZED
double Regularization::shortfall_in_rows(Range rows, const Point& direction) const {
  double largest = 0;
#pragma omp simd reduction(max : largest)
  for (Index i = rows.begin; i < rows.end; ++i) {
    const double shortfall = r[i] * std::abs(direction.y[i]) * residuals_.primal_weight[i];
    largest = shortfall > largest ? shortfall : largest;
  }
  return largest;
}

}  // namespace linprog::core
