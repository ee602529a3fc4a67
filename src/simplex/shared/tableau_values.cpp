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

Vector Tableau::column_values() const {
  Vector x = value_;
  for (Index p = 0; p < rows(); ++p) x[basic_[p]] = basics_.value[p];
  x.resize(columns());
  return x;
}

double Tableau::objective() const {
  double sum = 0;
  for (Index j = 0; j < variables(); ++j) sum += terms_.cost[j] * value(j);
  return sum;
}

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

[[gnu::flatten]] LINPROG_VECTORIZED bool Tableau::has_dual_violation(double tolerance) const {
  for (Index first = 0, end = variables(); first < end; first += BitSet::kWordBits) {
    const Index count = std::min(BitSet::kWordBits, end - first);
    const double* const d = &reduced_costs_[first];
    const auto below = BitSet::word_where([&](Index k) { return d[k] < -tolerance; }, count);
    const auto above = BitSet::word_where([&](Index k) { return d[k] > tolerance; }, count);
    const size_t w = BitSet::word_of(first);
    if (((below & can_rise_.words()[w]) | (above & can_fall_.words()[w])) != 0) return true;
  }
  return false;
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
  const bool are_duals_zero = residual_.count == 0;

  for (Index p = 0; p < rows(); ++p) {
    residual_.value[p] =
        are_duals_zero ? 0 : cost[basic_[p]] - matrix_->column_dot(basic_[p], duals_.data());
  }
  const double error = norm_inf(residual_.value);
  if (error > kRefineAbove) {
    solve_scaled(true, error);
    add_multiple(duals_, 1, residual_.value);
  }
  const Index n = columns();
  for (Index j = 0; j < n; ++j) {
    const bool is_priced = !are_duals_zero && !is_basic(j);
    reduced_costs_[j] = cost[j] - (is_priced ? matrix_->column_dot(j, duals_.data()) : 0);
  }
  for (Index i = 0; i < rows(); ++i) reduced_costs_[n + i] = cost[n + i] - duals_[i];
  for (const Index j : basic_) reduced_costs_[j] = 0;
  reduced_cost_error_ = error / (1 + norm_inf(duals_));
  reduced_costs_are_computed_ = true;
}

}  // namespace linprog::core
