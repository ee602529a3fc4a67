// The values and reduced costs of a Tableau: their computation, and their updates.
#include <algorithm>
#include <cmath>

#include "simplex/shared/tableau.h"
#include "sparse/vector_ops.h"
#include "system/simd.h"

namespace linprog::core {
namespace {

// A residual below this is not worth a second solve.
constexpr double kRefineAbove = 1e-13;

}  // namespace

BasicVariables& Tableau::edit_basics() {
  values_are_computed_ = false;
  return basics_;
}

void Tableau::set_reduced_cost(Index j, double reduced_cost) {
  reduced_costs_[j] = reduced_cost;
  reduced_costs_are_computed_ = false;
}

[[gnu::flatten]] LINPROG_VECTORIZED void Tableau::step_reduced_costs(double step,
                                                                     const PivotRow& row) {
  if (step == 0) return;
  double* const reduced_costs = reduced_costs_.data();
  const double* const entries = row.entries.value.data();
  row.for_each([&](Index j) { reduced_costs[j] -= step * entries[j]; });
  reduced_costs_are_computed_ = false;
}

void Tableau::step_values(double step, const SparseVector& column) {
  Vector& values = edit_basics().value;
  for (const Index p : column.nonzeros()) values[p] -= step * column[p];
}

// Solves for residual_, whose largest entry has this size. A small one is scaled up meanwhile,
// because the solves drop what is negligible.
void Tableau::solve_scaled(bool transposed, double size) {
  const double scale = size > 0 && size < 1 ? std::ldexp(1.0, std::ilogb(size)) : 1;
  residual_.list_nonzeros();
  for (const Index i : residual_.nonzeros()) residual_.value[i] /= scale;
  if (transposed) {
    factors_.solve_transposed(residual_);
  } else {
    factors_.solve(residual_);
  }
  for (const Index i : residual_.nonzeros()) residual_.value[i] *= scale;
}

void Tableau::compute_values() {
  if (values_are_computed_) return;
  Vector& right_side = duals_;
  std::fill(right_side.begin(), right_side.end(), 0.0);
  for (const Index j : basic_) value_[j] = 0;
  for (Index j = 0; j < variables(); ++j) {
    if (value_[j] != 0) matrix_->add_column_to(j, -value_[j], right_side.data());
  }
  residual_.value = right_side;
  solve_scaled(false, 1);
  basics_.value = residual_.value;

  for (const Index p : residual_.nonzeros()) {
    matrix_->add_column_to(basic_[p], -residual_[p], right_side.data());
  }
  const double error = norm_inf(right_side);
  if (error > kRefineAbove) {
    residual_.value = right_side;
    solve_scaled(false, error);
    add_multiple(basics_.value, 1, residual_.value);
  }
  value_error_ = error / (1 + norm_inf(basics_.value));
  values_are_computed_ = true;
}

void Tableau::compute_reduced_costs() {
  if (reduced_costs_are_computed_) return;
  const Vector& cost = terms_.cost;
  for (Index p = 0; p < rows(); ++p) residual_.value[p] = cost[basic_[p]];
  solve_scaled(true, 1);
  duals_ = residual_.value;

  if (residual_.count == 0) {
    reduced_costs_ = cost;
  } else {
    for (Index j = 0; j < variables(); ++j) {
      reduced_costs_[j] = cost[j] - matrix_->column_dot(j, duals_.data());
    }
  }
  for (Index p = 0; p < rows(); ++p) residual_.value[p] = reduced_costs_[basic_[p]];
  const double error = norm_inf(residual_.value);
  if (error > kRefineAbove) {
    solve_scaled(true, error);
    for (Index j = 0; j < variables(); ++j) {
      reduced_costs_[j] -= matrix_->column_dot(j, residual_.value.data());
    }
  }
  for (const Index j : basic_) reduced_costs_[j] = 0;
  reduced_cost_error_ = error / (1 + norm_inf(duals_));
  reduced_costs_are_computed_ = true;
}

}  // namespace linprog::core
