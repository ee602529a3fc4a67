#pragma once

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

// What a step has to make up for in each linear equation, and the figures that follow.
struct Residuals {
  explicit Residuals(const StandardForm& form);
  void update(const StandardForm& form, const Point& point, Workers& workers);

  Vector primal, bound, dual;
  // One over the size of each equation's terms.
  Vector primal_weight, dual_weight;

  double primal_objective = 0, dual_objective = 0;
  double objective_noise = 0;  // what rounding leaves uncertain in their difference
  double complementarity = 0;  // s'z
  double mu = 0;
  double primal_error = 0, dual_error = 0;  // the largest weighted residuals
  double primal_infeasibility = 0;          // the sum of the residuals of rows and bounds
  double dual_infeasibility = 0;            // the largest dual residual
  double worst_pair = 0;                    // the largest of min(s z, s, z)
  double largest_x = 0, largest_y = 0;
  double typical_x = 0, typical_y = 0;  // mean sizes, and at least 1; the second counts z too

  double relative_gap() const;
};

}  // namespace linprog::core
