#include "ipm/starting_point.h"

#include <algorithm>

#include "sparse/vector_ops.h"

namespace linprog::core {
namespace {

// Lets dependent and empty rows through the first factorisation.
constexpr double kStartRegularization = 1e-8, kRoughStartRegularization = 1e-4;
// A bound this many times further away than any entry of x has no say in the shifts.
constexpr double kDistantBound = 1e6;

// Shifts go this far past zero. Mehrotra's 1.5 takes slightly more iterations.
constexpr double kOvershoot = 1.1;
// Relative to the mean cost. A start that is too small costs far more than one that is too large.
constexpr double kLeastMultiplier = 2;

Vector nearest_to_zero(const StandardForm& form) {
  Vector x(form.columns(), 0.0);
  for (Index j = 0; j < form.bounded; ++j) x[j] = std::max(0.0, form.bound[j]);
  for (Index j = 0; j < form.boxed; ++j) x[j] = std::min(x[j], form.bound[form.bounded + j]);
  return x;
}

void fit_multipliers(const StandardForm& form, NewtonSystem& system, Point& point) {
  Vector minus_reduced_cost = form.cost;
  system.solve(minus_reduced_cost, point.y);
  for (Index j = 0; j < form.bounded; ++j) point.z[j] = -minus_reduced_cost[j];
  for (Index j = 0; j < form.boxed; ++j) {
    point.z[form.bounded + j] = std::max(minus_reduced_cost[j], 0.0);
    point.z[j] = std::max(point.z[j], 0.0);
  }
}

void shift_to_positive(Vector& values, double least_shift) {
  const double lowest = *std::min_element(values.begin(), values.end());
  const double shift = std::max(-kOvershoot * lowest, least_shift);
  for (double& value : values) value += shift;
}

// Raises s and z until no product is far below the mean.
void balance(Point& point) {
  const double distant = kDistantBound * (1 + norm_inf(point.x));
  double products = 0;
  double slacks = 0;
  for (Index k = 0; k < size_of(point.s); ++k) {
    const double slack = std::min(point.s[k], distant);
    products += slack * point.z[k];
    slacks += slack;
  }
  const double slack_shift = 0.5 * products / norm_1(point.z);
  const double multiplier_shift = 0.5 * products / slacks;
  for (Index k = 0; k < size_of(point.s); ++k) {
    point.z[k] = (point.z[k] + multiplier_shift) * std::min(1.0, distant / point.s[k]);
    point.s[k] += slack_shift;
  }
}

}  // namespace

void factorize_with_identity(const StandardForm& form, NewtonSystem& system, Monitor& monitor) {
  const double r = system.is_rough() ? kRoughStartRegularization : kStartRegularization;
  system.factorize({Vector(form.columns(), 1.0), Vector(form.rows(), r)}, monitor);
}

Vector project_on_rows(const StandardForm& form, NewtonSystem& system, Vector x) {
  Vector missing = form.rhs;
  add_multiple(missing, -1, multiply(form.matrix, x));
  Vector correction(form.columns(), 0.0);
  system.solve(correction, missing);
  add_multiple(x, 1, correction);
  return x;
}

Point mehrotra_start(const StandardForm& form, NewtonSystem& system, Monitor& monitor) {
  factorize_with_identity(form, system, monitor);
  Point point(form);
  point.x = project_on_rows(form, system, nearest_to_zero(form));
  fit_multipliers(form, system, point);
  if (form.pairs() == 0) return point;

  for (Index j = 0; j < form.bounded; ++j) point.s[j] = point.x[j] - form.bound[j];
  for (Index j = 0; j < form.boxed; ++j) {
    point.s[form.bounded + j] = form.bound[form.bounded + j] - point.x[j];
  }
  // Least squares may fit exactly, and leave nothing to shift by.
  shift_to_positive(point.s, 1);
  shift_to_positive(point.z, kLeastMultiplier * (1 + norm_1(form.cost) / form.columns()));
  balance(point);
  return point;
}

}  // namespace linprog::core
