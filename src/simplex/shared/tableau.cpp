#include "simplex/shared/tableau.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "simplex/shared/far_bounds.h"
#include "system/simd.h"

namespace linprog::core {
namespace {

BasisStatus status_of(const Basis& basis, Index j) {
  const Index columns = size_of(basis.columns);
  return j < columns ? basis.columns[j] : basis.rows[j - columns];
}

}  // namespace

std::shared_ptr<const CscMatrix> with_slacks(const CscMatrix& a, const Scaling* scaling) {
  auto matrix = std::make_shared<CscMatrix>();
  matrix->start.reserve(a.start.size() + a.rows);
  matrix->index.reserve(a.index.size() + a.rows);
  matrix->value.reserve(a.index.size() + a.rows);
  *matrix = a;
  for (Index j = 0; scaling != nullptr && j < a.columns(); ++j) {
    for (Index k = a.start[j]; k < a.start[j + 1]; ++k) {
      matrix->value[k] *= scaling->row[a.index[k]] * scaling->column[j];
    }
  }
  matrix->start.resize(a.start.size() + a.rows);
  matrix->index.resize(a.index.size() + a.rows);
  matrix->value.resize(a.index.size() + a.rows, 1);
  std::iota(matrix->start.end() - a.rows, matrix->start.end(), a.nonzeros() + 1);
  std::iota(matrix->index.end() - a.rows, matrix->index.end(), 0);
  return matrix;
}

Tableau::Tableau(std::shared_ptr<const CscMatrix> matrix)
    : matrix_(std::move(matrix)),
      candidates_(*matrix_),
      stated_{Vector(variables()), Vector(variables()), Vector(variables())},
      terms_(stated_),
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
}

Tableau::Tableau(const Problem& problem) : Tableau(with_slacks(problem.matrix)) {
  restate(problem);
  reduced_costs_ = stated_.cost;
  for (Index j = 0; j < columns(); ++j) place_by_reduced_cost(j);
}

// The nonbasic variables that lie between their bounds.
template <class Visit>
void Tableau::for_each_inside(Visit visit) const {
  for (Index w = 0; w < BitSet::words_for(variables()); ++w) {
    for (auto both = can_rise_.words()[w] & can_fall_.words()[w]; both != 0; both &= both - 1) {
      visit(w * BitSet::kWordBits + std::countr_zero(both));
    }
  }
}

void Tableau::restore_costs() {
  if (!std::exchange(costs_may_differ_, false) || terms_.cost == stated_.cost) return;
  terms_.cost = stated_.cost;
  reduced_costs_are_computed_ = false;
}

void Tableau::restore_bounds() {
  for (Index j = 0; bounds_may_differ_ && j < variables(); ++j) {
    const double lower = stated_.lower[j], upper = stated_.upper[j];
    wake(j);
    const bool differs = terms_.lower[j] != lower || terms_.upper[j] != upper;
    if (differs) set_bounds(j, lower, upper);
    if (is_basic(j) || (!differs && value_[j] >= lower && value_[j] <= upper)) continue;
    if (moves_[j] == kUp || moves_[j] == kDown) {
      place(j, moves_[j] == kDown);
    } else if (moves_[j] == kUpOrDown && is_nearly_free(j)) {
      hold(j, 0);
    } else {
      place_by_reduced_cost(j);
    }
  }
  bounds_may_differ_ = false;
}

void Tableau::shift_cost(Index j, double amount) {
  terms_.cost[j] += amount;
  reduced_costs_[j] += amount;
  costs_may_differ_ = true;
}

void Tableau::set_cost(Index j, double cost) {
  terms_.cost[j] = cost;
  costs_may_differ_ = true;
  reduced_costs_are_computed_ = false;
}

void Tableau::set_bounds(Index j, double lower, double upper) {
  terms_.lower[j] = lower;
  terms_.upper[j] = upper;
  bounds_may_differ_ = true;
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

void Tableau::change_basis(const Basis& basis) {
  Index first_other = 0;
  while (first_other < variables() &&
         is_basic(first_other) == (status_of(basis, first_other) == BasisStatus::basic)) {
    ++first_other;
  }
  if (first_other == variables()) return place_nonbasic(basis);
  std::fill(weight_by_variable_.begin(), weight_by_variable_.end(), 1.0);
  for (Index p = 0; p < rows(); ++p) weight_by_variable_[basic_[p]] = basics_.edge_weight[p];
  set_basis(basis);
  for (Index p = 0; p < size_of(basic_); ++p)
    basics_.edge_weight[p] = weight_by_variable_[basic_[p]];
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
  column_weights_.weight.clear();
  has_factors_ = values_are_computed_ = reduced_costs_are_computed_ = false;
}

void Tableau::load_basic_bounds() {
  for (Index p = 0; p < rows(); ++p) {
    basics_.lower[p] = terms_.lower[basic_[p]];
    basics_.upper[p] = terms_.upper[basic_[p]];
  }
}

Basis Tableau::basis() const {
  Basis basis{std::vector<BasisStatus>(columns()), std::vector<BasisStatus>(rows())};
  write_statuses(basis);
  return basis;
}

[[gnu::flatten]] LINPROG_VECTORIZED void Tableau::write_statuses(Basis& basis) const {
  // A slack is at its upper bound when its row is at the lower side.
  const auto statuses = [&](Index first, std::vector<BasisStatus>& list, int if_lower,
                            int if_upper) {
    const Index count = size_of(list);
    BasisStatus* const status = list.data();
    const Moves* const moves = moves_.data() + first;
    const Index* const position = position_.data() + first;
    const double* const d = reduced_costs_.data() + first;
    LINPROG_INDEPENDENT_ITERATIONS
    for (Index k = 0; k < count; ++k) {
      const int at_upper = int{moves[k] == kDown} | (int{moves[k] == kNoMove} & int{d[k] < 0});
      status[k] =
          static_cast<BasisStatus>(int{position[k] < 0} * (at_upper != 0 ? if_upper : if_lower));
    }
    for_each_inside([&](Index j) {
      if (j < first || j >= first + count) return;
      const int side = nearest_rest(j) == terms_.upper[j] ? if_upper : if_lower;
      status[j - first] = is_nearly_free(j) ? BasisStatus::at_zero : static_cast<BasisStatus>(side);
    });
  };
  constexpr int kLower = static_cast<int>(BasisStatus::at_lower),
                kUpper = static_cast<int>(BasisStatus::at_upper);
  statuses(0, basis.columns, kLower, kUpper);
  statuses(columns(), basis.rows, kUpper, kLower);
}

bool Tableau::factorize(const PivotRules& rules, FactorWorkspace& workspace) {
  for (Index p = 0; p < size_of(basic_); ++p) {
    value_[basic_[p]] = basics_.value[p];
    weight_by_variable_[basic_[p]] = basics_.edge_weight[p];
  }
  saved_factors_.reset();
  const Index added = factors_.factorize(*matrix_, basic_, rules, workspace);
  const Indices& offered = workspace.columns;
  const bool is_repaired = added > 0 || size_of(offered) != rows();
  if (is_repaired) {
    column_weights_.weight.clear();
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
  bounds_may_differ_ |= value < lower || value > upper;
  value_[j] = value;
}

Indices Tableau::superbasics() const {
  Indices found;
  for_each_inside([&](Index j) {
    if (value_[j] != nearest_rest(j)) found.push_back(j);
  });
  return found;
}

double Tableau::nearest_rest(Index j) const {
  if (is_nearly_free(j)) return 0;
  const double lower = terms_.lower[j], upper = terms_.upper[j];
  return value_[j] - lower < upper - value_[j] ? lower : upper;
}

bool Tableau::wake(Index j) {
  if (moves_[j] != kNoMove || is_basic(j) || !(terms_.lower[j] < terms_.upper[j])) return false;
  hold(j, value_[j]);
  return true;
}

void Tableau::exchange(Index position, Index entering, double step, double pivot,
                       double leaving_value) {
  const Index leaving = basic_[position];
  saved_factors_.reset();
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

void Tableau::load_column(Index j, SparseVector& column) const {
  column.clear();
  for (Index k = matrix_->start[j]; k < matrix_->start[j + 1]; ++k) {
    column.add(matrix_->index[k], matrix_->value[k]);
  }
}

void Tableau::solve_column(Index j, SparseVector& column) {
  load_column(j, column);
  factors_.solve_entering(column);
}

double Tableau::solve_pivot(Index j, SparseVector& work_space) {
  load_column(j, work_space);
  return factors_.prepare_entering(work_space);
}

void Tableau::solve_row(Index position, SparseVector& inverse_row) {
  factors_.solve_leaving(position, inverse_row);
}

}  // namespace linprog::core
