#pragma once

#include "model/solution.h"
#include "refine/integer_problem.h"
#include "scaling/scaling.h"

namespace linprog::core {

// A primal and a dual point with as many digits as a given accuracy needs, and with exact
// residuals. Its figures are in the units of the scaled problem, for the variables of a
// IntegerProblem.
class WidePoint {
 public:
  // x and y are taken from `start` if it has them. The first two arguments must outlive the point.
  WidePoint(const Problem& problem, const IntegerProblem& whole, const Scaling& scaling,
            const Solution& start, double accuracy);

  // Puts the problem's nonbasic variables on their bounds, and computes what follows from x and y.
  void evaluate(const std::vector<BasisStatus>& statuses);

  // From the value to each bound, and to zero.
  long double to_lower(Index j) const { return to_lower_[j]; }
  long double to_upper(Index j) const { return to_upper_[j]; }
  long double to_zero(Index j) const { return -scaled_value(j, values_[j]); }
  long double reduced_cost(Index j) const { return reduced_costs_[j]; }

  // x += step.x / primal_zoom, and y += step.y / dual_zoom.
  void correct(const Solution& step, long double primal_zoom, long double dual_zoom);

  // x and y in the problem's own units.
  Solution rounded(const std::vector<BasisStatus>& statuses) const;
  // cost'x + offset
  double objective() const;

 private:
  long double scaled_value(Index j, const Integer& value) const {
    return value.scaled(-primal_bits_) * value_scale_[j];
  }
  long double cost_scale(Index j) const { return objective_scale_ / value_scale_[j]; }

  const Problem& problem_;
  const IntegerProblem& whole_;
  // What a whole number of value, and of the objective, comes to in the scaled problem.
  std::vector<long double> value_scale_;
  long double objective_scale_;
  std::int64_t primal_bits_ = 0, dual_bits_ = 0;  // after the binary point
  Integers values_, multipliers_;
  std::vector<long double> to_lower_, to_upper_, reduced_costs_;
};

}  // namespace linprog::core
