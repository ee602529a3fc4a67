#include "refine/integer_problem.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

namespace linprog::core {

IntegerProblem::IntegerProblem(const Problem& problem, Reading how)
    : reading(how),
      rows(problem.rows()),
      columns(problem.columns()),
      start(problem.matrix.start),
      index(problem.matrix.index) {
  std::vector<ExactNumber> entries;
  entries.reserve(index.size());
  std::vector<CommonUnit> of_rows(rows);
  for (const double value : problem.matrix.value) {
    const Index i = index[entries.size()];
    of_rows[i].include(entries.emplace_back(value, reading));
  }
  for (const CommonUnit& common : of_rows) row_unit.push_back(common.unit());
  entry.reserve(index.size() + rows);
  for (const ExactNumber& number : entries)
    entry.push_back(number.in_units_of(row_unit[index[entry.size()]]));
  for (Index i = 0; i < rows; ++i) {
    index.push_back(i);
    entry.emplace_back(1);
    start.push_back(size_of(index));
  }

  CommonUnit of_costs;
  for (const double value : problem.cost) of_costs.include({value, reading});
  cost_unit = of_costs.unit();
  for (const double value : problem.cost)
    cost.push_back(ExactNumber(value, reading).in_units_of(cost_unit));
  cost.resize(columns + rows);

  const auto ends_of = [&](Index j) {
    return j < columns
               ? std::array{problem.lower[j], problem.upper[j]}
               : std::array{-problem.row_upper[j - columns], -problem.row_lower[j - columns]};
  };
  CommonUnit of_values;
  for (Index j = 0; j < variables(); ++j) {
    for (const double end : ends_of(j)) {
      if (std::isfinite(end)) of_values.include({end, reading}, unit_of(j).inverse());
    }
  }
  value_unit = of_values.unit();
  for (Index j = 0; j < variables(); ++j) {
    const auto whole = [&](double end) {
      return std::isinf(end) ? Bound() : ExactNumber(end, reading).in_units_of(unit_of(j));
    };
    lower.push_back(whole(ends_of(j)[0]));
    upper.push_back(whole(ends_of(j)[1]));
  }
}

Integer IntegerProblem::resting_value(Index j, BasisStatus status) const {
  if (status == BasisStatus::at_lower) return *lower[j];
  return status == BasisStatus::at_upper ? *upper[j] : Integer();
}

void IntegerProblem::add_column_to(Index j, const Integer& factor, Integers& sums) const {
  if (factor.is_zero()) return;
  for (Index k = start[j]; k < start[j + 1]; ++k) sums[index[k]].add_product(entry[k], factor);
}

void IntegerProblem::subtract_price(Index j, const Integers& y, Integer& sum) const {
  for (Index k = start[j]; k < start[j + 1]; ++k) sum.subtract_product(entry[k], y[index[k]]);
}

Fractions IntegerProblem::problem_point(Fractions values) const {
  values.numerators.resize(columns);
  return value_unit.times(std::move(values));
}

Fractions IntegerProblem::problem_multipliers(Fractions y, bool are_prices) const {
  Unit largest;
  for (const Unit unit : row_unit)
    largest = {std::max(largest.twos, unit.twos), std::max(largest.fives, unit.fives)};
  for (Index i = 0; i < rows; ++i)
    y.numerators[i] = (largest * row_unit[i].inverse()).times(std::move(y.numerators[i]));
  return ((are_prices ? cost_unit : Unit{}) * largest.inverse()).times(std::move(y));
}

std::vector<BasisStatus> IntegerProblem::statuses(const Basis& basis) const {
  std::vector<BasisStatus> all = basis.columns;
  for (const BasisStatus status : basis.rows) all.push_back(mirrored(status));
  for (Index j = 0; j < variables(); ++j) {
    if (all[j] != BasisStatus::basic) all[j] = possible_status(j, all[j]);
  }
  return all;
}

Basis IntegerProblem::basis(const std::vector<BasisStatus>& statuses) const {
  Basis basis{{statuses.begin(), statuses.begin() + columns}, {}};
  for (Index j = columns; j < variables(); ++j) basis.rows.push_back(mirrored(statuses[j]));
  return basis;
}

BasisStatus IntegerProblem::possible_status(Index j, BasisStatus wanted) const {
  if (wanted == BasisStatus::at_lower && lower[j]) return wanted;
  if (wanted == BasisStatus::at_upper && upper[j]) return wanted;
  if (lower[j] && lower[j]->sign() >= 0) return BasisStatus::at_lower;
  if (upper[j] && upper[j]->sign() <= 0) return BasisStatus::at_upper;
  if (wanted == BasisStatus::at_zero || (!lower[j] && !upper[j])) return BasisStatus::at_zero;
  return lower[j] ? BasisStatus::at_lower : BasisStatus::at_upper;
}

}  // namespace linprog::core
