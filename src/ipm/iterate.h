#pragma once

#include <algorithm>

#include "ipm/standard_form.h"

namespace linprog::core {

// A point, or a direction. The optimality conditions are
//
//     A x = b,   x - s_lower = lower,   x + s_upper = upper,
//     A'y + z_lower - z_upper = c,   s z = 0,   s, z >= 0.
//
// An iterate has s, z > 0 and need meet none of the equations.
struct Point {
  explicit Point(const StandardForm& form)
      : x(form.columns()), y(form.rows()), s(form.pairs()), z(form.pairs()) {}

  Vector x, y, s, z;
};

struct StepLengths {
  double primal = 0, dual = 0;

  StepLengths at_most_one() const { return {std::min(primal, 1.0), std::min(dual, 1.0)}; }
};

// What a step has to make up for in each linear equation, and the figures that follow.
struct Residuals {
  explicit Residuals(const StandardForm& form);
  void update(const StandardForm& form, const Point& point);

  Vector primal, bound, dual;
  // One over the size of each equation's terms.
  Vector primal_weight, dual_weight;

  double primal_objective = 0, dual_objective = 0;
  double objective_noise = 0;  // what rounding leaves uncertain in their difference
  double complementarity = 0;  // s'z
  double mu = 0;
  double primal_error = 0, dual_error = 0;  // the largest weighted residuals

  double relative_gap() const;
};

void advance(Point& point, const Point& direction, StepLengths steps);

inline double product_after(const Point& point, const Point& direction, StepLengths steps,
                            Index k) {
  return (point.s[k] + steps.primal * direction.s[k]) * (point.z[k] + steps.dual * direction.z[k]);
}

// The mean of the products s z after such a step.
double mu_after(const Point& point, const Point& direction, StepLengths steps);

}  // namespace linprog::core
