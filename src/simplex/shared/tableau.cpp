#include "simplex/shared/tableau.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "simplex/shared/far_bounds.h"

namespace linprog::core {
namespace {

std::shared_ptr<const CscMatrix> with_identity(const CscMatrix& a) {
  auto matrix = std::make_shared<CscMatrix>();
  matrix->start.reserve(a.start.size() + a.rows);
  matrix->index.reserve(a.index.size() + a.rows);
  matrix->value.reserve(a.index.size() + a.rows);
  *matrix = a;
  for (Index i = 0; i < a.rows; ++i) {
    matrix->push(i, 1);
    matrix->close_column();
  }
  return matrix;
}

BasisStatus status_of(const Basis& basis, Index j) {
  const Index columns = size_of(basis.columns);
  return j < columns ? basis.columns[j] : basis.rows[j - columns];
}

bool are_columns_equal(const CscMatrix& a, Index j, const CscMatrix& b, Index k) {
  const auto are_equal = [&](const auto& of_a, const auto& of_b) {
    return std::equal(of_a.begin() + a.start[j], of_a.begin() + a.start[j + 1],
                      of_b.begin() + b.start[k], of_b.begin() + b.start[k + 1]);
  };
  return are_equal(a.index, b.index) && are_equal(a.value, b.value);
}

}  // namespace

Tableau::Tableau(const Problem& problem)
    : matrix_(with_identity(problem.matrix)),
      candidates_(*matrix_),
      basic_(rows()),
      position_(variables(), -1),
      moves_(variables(), kNoMove),
      value_(variables()),
      basics_{Vector(rows()), Vector(rows()), Vector(rows()), Vector(rows(), 1)},
      reduced_costs_(variables()),
      weight_by_variable_(variables()),
      duals_(rows()),
      residual_(rows()) {
  can_rise_.reset(variables());
  can_fall_.reset(variables());
  std::iota(basic_.begin(), basic_.end(), columns());
  std::iota(position_.begin() + columns(), position_.end(), 0);
  std::copy(problem.cost.begin(), problem.cost.end(), reduced_costs_.begin());
  restate(problem);
}

void Tableau::restate(const Problem& problem) {
  const auto extend = [&](Vector& all, const Vector& of_columns) {
    all.resize(variables());
    std::copy(of_columns.begin(), of_columns.end(), all.begin());
  };
  extend(stated_.cost, problem.cost);
  extend(stated_.lower, problem.lower);
  extend(stated_.upper, problem.upper);
  for (Index i = 0; i < rows(); ++i) {
    stated_.lower[columns() + i] = -problem.row_upper[i];
    stated_.upper[columns() + i] = -problem.row_lower[i];
  }
  terms_.lower.resize(variables(), kNaN);
  terms_.upper.resize(variables(), kNaN);
  restore_costs();
  restore_bounds();
}

void Tableau::restore_costs() {
  if (terms_.cost == stated_.cost) return;
  terms_.cost = stated_.cost;
  reduced_costs_are_computed_ = false;
}

void Tableau::restore_bounds() {
  for (Index j = 0; j < variables(); ++j) {
    const double lower = stated_.lower[j], upper = stated_.upper[j];
    wake(j);
    const bool differs = terms_.lower[j] != lower || terms_.upper[j] != upper;
    if (differs) set_bounds(j, lower, upper);
    if (is_basic(j) || (!differs && (value_[j] == lower || value_[j] == upper))) continue;
    if (moves_[j] == kUp || moves_[j] == kDown) {
      place(j, moves_[j] == kDown);
    } else if (moves_[j] == kUpOrDown && is_nearly_free(j)) {
      hold(j, 0);
    } else {
      place_by_reduced_cost(j);
    }
  }
}

void Tableau::shift_cost(Index j, double amount) {
  terms_.cost[j] += amount;
  reduced_costs_[j] += amount;
}

void Tableau::set_cost(Index j, double cost) {
  terms_.cost[j] = cost;
  reduced_costs_are_computed_ = false;
}

void Tableau::set_bounds(Index j, double lower, double upper) {
  terms_.lower[j] = lower;
  terms_.upper[j] = upper;
  if (!is_basic(j) || !has_factors_) return;
  basics_.lower[position_[j]] = lower;
  basics_.upper[position_[j]] = upper;
}

void Tableau::set_basis(const Basis& basis) {
  Indices basic;
  basic.reserve(rows());
  for (Index j = 0; j < variables(); ++j) {
    if (status_of(basis, j) == BasisStatus::basic) basic.push_back(j);
  }
  set_basis(basic);
  place_nonbasic(basis);
}

void Tableau::place_nonbasic(const Basis& basis) {
  for (Index j = 0; j < variables(); ++j) {
    const BasisStatus upper_side = j < columns() ? BasisStatus::at_upper : BasisStatus::at_lower;
    if (is_basic(j)) continue;
    if (status_of(basis, j) == BasisStatus::at_zero && is_nearly_free(j)) {
      hold(j, 0);
    } else {
      place(j, status_of(basis, j) == upper_side);
    }
  }
}

void Tableau::set_basis(const Indices& basic) {
  for (const Index j : basic_) position_[j] = -1;
  for (Index p = 0; p < size_of(basic); ++p) {
    position_[basic[p]] = p;
    set_moves(basic[p], kNoMove);
  }
  for (const Index j : basic_) {
    if (!is_basic(j)) place(j, false);
  }
  basic_ = basic;
  basics_.value.assign(basic.size(), 0);
  basics_.edge_weight.assign(basic.size(), 1);
  has_factors_ = values_are_computed_ = reduced_costs_are_computed_ = false;
}

void Tableau::inherit(const Tableau& earlier, const Indices& origins) {
  Indices in_earlier_order(earlier.rows());
  Index unchanged = 0;
  for (Index p = 0; p < size_of(basic_); ++p) {
    const Index j = basic_[p], origin = origins[j];
    if (origin < 0 || !earlier.is_basic(origin)) continue;
    basics_.edge_weight[p] = earlier.basics_.edge_weight[earlier.position_[origin]];
    in_earlier_order[earlier.position_[origin]] = j;
    unchanged += static_cast<Index>(are_columns_equal(*matrix_, j, *earlier.matrix_, origin));
  }
  if (unchanged != rows() || unchanged != earlier.rows() || unchanged != size_of(basic_)) return;
  set_basis(in_earlier_order);
  load_basic_bounds();
  basics_.edge_weight = earlier.basics_.edge_weight;
  factors_ = earlier.factors_;
  has_factors_ = earlier.has_factors_;
}

void Tableau::load_basic_bounds() {
  for (Index p = 0; p < rows(); ++p) {
    basics_.lower[p] = terms_.lower[basic_[p]];
    basics_.upper[p] = terms_.upper[basic_[p]];
  }
}

Basis Tableau::basis() const {
  Basis basis{std::vector<BasisStatus>(columns()), std::vector<BasisStatus>(rows())};
  for (Index j = 0; j < variables(); ++j) {
    if (is_basic(j)) continue;
    const bool is_slack = j >= columns();
    const bool at_upper = moves_[j] == kNoMove ? reduced_costs_[j] < 0 : moves_[j] == kDown;
    BasisStatus& status = is_slack ? basis.rows[j - columns()] : basis.columns[j];
    status = at_upper != is_slack ? BasisStatus::at_upper : BasisStatus::at_lower;
    if (moves_[j] == kUpOrDown) status = BasisStatus::at_zero;
  }
  return basis;
}

bool Tableau::factorize(const PivotRules& rules, FactorWorkspace& workspace) {
  for (Index p = 0; p < size_of(basic_); ++p) {
    value_[basic_[p]] = basics_.value[p];
    weight_by_variable_[basic_[p]] = basics_.edge_weight[p];
  }
  const Index added = factors_.factorize(*matrix_, basic_, rules, workspace);
  const Indices& offered = workspace.columns;
  const bool is_repaired = added > 0 || size_of(offered) != rows();
  if (is_repaired) {
    for (const Index j : offered) position_[j] = -1;
    for (Index p = rows() - added; p < rows(); ++p) {
      weight_by_variable_[basic_[p]] = 1;
      set_moves(basic_[p], kNoMove);
    }
  }
  basics_.value.resize(rows());
  basics_.edge_weight.resize(rows());
  load_basic_bounds();
  for (Index p = 0; p < rows(); ++p) {
    const Index j = basic_[p];
    position_[j] = p;
    basics_.value[p] = value_[j];
    basics_.edge_weight[p] = weight_by_variable_[j];
  }
  if (is_repaired) {
    for (const Index j : offered) {
      if (!is_basic(j)) place(j, terms_.upper[j] - value_[j] < value_[j] - terms_.lower[j]);
    }
  }
  has_factors_ = true;
  values_are_computed_ = reduced_costs_are_computed_ = false;
  return is_repaired;
}

bool Tableau::is_nearly_free(Index j) const {
  return terms_.lower[j] <= -kFarBound && terms_.upper[j] >= kFarBound;
}

void Tableau::set_moves(Index j, Moves moves) {
  if (moves_[j] == kNoMove && moves != kNoMove) candidates_.include(*matrix_, j);
  if (moves_[j] != kNoMove && moves == kNoMove) candidates_.exclude(*matrix_, j);
  moves_[j] = moves;
  can_rise_.assign(j, (moves & kUp) != 0);
  can_fall_.assign(j, (moves & kDown) != 0);
}

void Tableau::place(Index j, bool at_upper) {
  double value = at_upper ? terms_.upper[j] : terms_.lower[j];
  if (std::isinf(value)) value = at_upper ? terms_.lower[j] : terms_.upper[j];
  hold(j, std::isinf(value) ? 0 : value);
}

void Tableau::place_by_reduced_cost(Index j) {
  const double d = reduced_costs_[j];
  place(j, d == 0 ? std::abs(terms_.upper[j]) < std::abs(terms_.lower[j]) : d < 0);
}

void Tableau::hold(Index j, double value) {
  const double lower = terms_.lower[j], upper = terms_.upper[j];
  const int moves = (value < upper ? kUp : kNoMove) | (value > lower ? kDown : kNoMove);
  set_moves(j, lower == upper ? kNoMove : static_cast<Moves>(moves));
  if (value != value_[j]) values_are_computed_ = false;
  value_[j] = value;
}

bool Tableau::wake(Index j) {
  if (moves_[j] != kNoMove || is_basic(j) || !(terms_.lower[j] < terms_.upper[j])) return false;
  hold(j, value_[j]);
  return true;
}

void Tableau::exchange(Index position, Index entering, double step, double pivot,
                       double leaving_value) {
  const Index leaving = basic_[position];
  factors_.replace(position, pivot);
  basic_[position] = entering;
  position_[entering] = position;
  position_[leaving] = -1;
  basics_.value[position] = value_[entering] + step;
  basics_.lower[position] = terms_.lower[entering];
  basics_.upper[position] = terms_.upper[entering];
  reduced_costs_[entering] = 0;
  set_moves(entering, kNoMove);
  hold(leaving, leaving_value);
  values_are_computed_ = reduced_costs_are_computed_ = false;
}

void Tableau::solve_column(Index j, SparseVector& column) {
  column.clear();
  for (Index k = matrix_->start[j]; k < matrix_->start[j + 1]; ++k) {
    column.add(matrix_->index[k], matrix_->value[k]);
  }
  factors_.solve_entering(column);
}

void Tableau::solve_row(Index position, SparseVector& inverse_row) {
  factors_.solve_leaving(position, inverse_row);
}

}  // namespace linprog::core
