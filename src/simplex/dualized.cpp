#include "simplex/dualized.h"

#include <cmath>

#include "simplex/shared/far_bounds.h"
#include "sparse/vector_ops.h"

namespace linprog::core {
namespace {

bool is_near(double bound) { return std::abs(bound) < kFarBound; }

}  // namespace

bool is_worth_dualizing(const Problem& problem) {
  constexpr double kLeastRowsPerColumn = 2.5, kLeastShareUnheld = 0.05;
  // A smaller problem is solved before its dual is built.
  constexpr Index kFewestRows = 200;
  if (problem.rows() < kFewestRows) return false;
  Index singletons = 0, unheld = 0;
  for (Index j = 0; j < problem.columns(); ++j) {
    const bool has_lower = is_near(problem.lower[j]), has_upper = is_near(problem.upper[j]);
    const double cost = problem.cost[j];
    if (problem.matrix.column_size(j) == 1 && !(has_lower && has_upper)) {
      ++singletons;
    } else if (!(has_lower && cost >= 0) && !(has_upper && cost <= 0)) {
      ++unheld;
    }
  }
  const Index others = problem.columns() - singletons;
  return problem.rows() >= kLeastRowsPerColumn * others &&
         (unheld > kLeastShareUnheld * others || 2 * singletons > problem.rows());
}

// Each variable is measured from one of its bounds, whose multiplier is then the slack of the
// dual's row A'y + z = cost. Every other bound and side has a column for its multiplier.
Dualized::Dualized(const Problem& primal)
    : primal_rows_(primal.rows()), origin_(primal.columns(), BasisStatus::at_zero) {
  Vector origin(primal.columns());
  dual_.matrix.rows = primal.columns();
  dual_.row_lower = dual_.row_upper = primal.cost;
  for (Index j = 0; j < primal.columns(); ++j) {
    const double lower = primal.lower[j], upper = primal.upper[j];
    if (is_near(lower)) {
      origin_[j] = BasisStatus::at_lower;
      origin[j] = lower;
      dual_.row_lower[j] = -kInfinity;
      if (!is_near(upper)) continue;
      dual_.matrix.push(j, 1);
      add_multiplier({false, j, BasisStatus::at_upper}, upper - lower, false);
    } else if (is_near(upper)) {
      origin_[j] = BasisStatus::at_upper;
      origin[j] = upper;
      dual_.row_upper[j] = kInfinity;
    }
  }
  dual_.offset = -primal.offset - dot(primal.cost, origin);

  const CscMatrix rows = transpose(primal.matrix);
  for (Index i = 0; i < primal.rows(); ++i) {
    const auto add_side = [&](double side, BasisStatus binding) {
      if (!is_near(side)) return;
      for (Index k = rows.start[i]; k < rows.start[i + 1]; ++k) {
        dual_.matrix.push(rows.index[k], rows.value[k]);
      }
      add_multiplier({true, i, binding}, side - rows.column_dot(i, origin.data()),
                     primal.is_equality(i));
    };
    add_side(primal.row_lower[i], BasisStatus::at_lower);
    if (!primal.is_equality(i)) add_side(primal.row_upper[i], BasisStatus::at_upper);
  }
}

// Closes the column whose entries were just pushed.
void Dualized::add_multiplier(Constraint constraint, double side, bool is_free) {
  const bool is_lower = constraint.binding == BasisStatus::at_lower;
  constraints_.push_back(constraint);
  dual_.matrix.close_column();
  dual_.cost.push_back(-side);
  dual_.lower.push_back(is_lower && !is_free ? 0 : -kInfinity);
  dual_.upper.push_back(is_lower ? kInfinity : 0);
}

// A constraint binds if its multiplier is basic.
Basis Dualized::primal_basis(const Basis& basis) const {
  Basis primal{std::vector(origin_.size(), BasisStatus::basic),
               std::vector(primal_rows_, BasisStatus::basic)};
  for (size_t j = 0; j < origin_.size(); ++j) {
    if (basis.rows[j] == BasisStatus::basic) primal.columns[j] = origin_[j];
  }
  for (size_t k = 0; k < constraints_.size(); ++k) {
    const auto& [is_row, line, binding] = constraints_[k];
    if (basis.columns[k] == BasisStatus::basic)
      (is_row ? primal.rows : primal.columns)[line] = binding;
  }
  return primal;
}

}  // namespace linprog::core
