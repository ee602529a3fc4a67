#include "proof/measurements.h"

#include <utility>

#include "sparse/same_bits.h"

namespace linprog::core {

const PrimalErrors& Measurements::primal(const Vector& x) {
  const bool is_same_point = have_same_bits(x, x_);
  if (has_primal_ && is_same_point) return primal_;
  has_primal_ = has_dual_ = false;
  if (!is_same_point) {
    primal_.sums.clear();
    x_ = x;
  }
  primal_ = measure_primal(*problem_, x, std::move(primal_.sums));
  has_primal_ = true;
  return primal_;
}

const DualErrors& Measurements::dual(const Vector& y, double tolerance) {
  Vector allowed = allowed_row_multipliers(*problem_, y);
  const bool are_same_multipliers = have_same_bits(allowed, dual_.y);
  if (has_dual_ && are_same_multipliers && tolerance == tolerance_) return dual_;
  has_dual_ = false;
  if (!are_same_multipliers || !have_same_bits(problem_->cost, cost_)) {
    dual_.sums.clear();
    cost_ = problem_->cost;
  }
  dual_ = measure_dual(*problem_, x_, primal_.activity, std::move(allowed), tolerance,
                       std::move(dual_.sums));
  tolerance_ = tolerance;
  has_dual_ = true;
  return dual_;
}

Measurements& measurements_for(const Problem& problem, const Solution& solution,
                               Measurements& own) {
  if (solution.measurements != nullptr && solution.measurements->is_for(problem))
    return *solution.measurements;
  own.begin(problem);
  return own;
}

}  // namespace linprog::core
