#pragma once

#include <optional>
#include <vector>
#include "model/basis.h"
#include "model/problem.h"
#include "numbers/exact_number.h"

namespace linprog::core {

// A problem in whole numbers:  min cost'v,  [A I] v = 0,  lower <= v <= upper.  The first variables
// are the problem's, and the others are slacks, each the negated activity of a row. Every row, the
// values and the costs have a unit that takes the fractions out of their data.
struct IntegerProblem {
  using Bound = std::optional<Integer>;

  IntegerProblem(const Problem& problem, Reading how);

  Index variables() const { return size_of(cost); }
  bool is_fixed(Index j) const { return lower[j] && lower[j] == upper[j]; }
  // Where a nonbasic variable rests.
  Integer resting_value(Index j, BasisStatus status) const;

  // sums += factor * column j
  void add_column_to(Index j, const Integer& factor, Integers& sums) const;
  // sum -= y' column j
  void subtract_price(Index j, const Integers& y, Integer& sum) const;

  // The problem's x is v * value_unit, and the slack's activity is -v * value_unit * row_unit.
  Unit unit_of(Index j) const {
    return j < columns ? value_unit : value_unit * row_unit[j - columns];
  }
  // From values of all variables, and from multipliers of the rows here.
  Fractions problem_point(Fractions values) const;
  Fractions problem_multipliers(Fractions y, bool are_prices) const;

  // A status for each variable, in place of a Basis. One that names an infinite end is replaced.
  std::vector<BasisStatus> statuses(const Basis& basis) const;
  Basis basis(const std::vector<BasisStatus>& statuses) const;
  // `wanted` if a nonbasic variable can rest so, and else a way in which it can.
  BasisStatus possible_status(Index j, BasisStatus wanted) const;

  Reading reading;
  Index rows, columns;
  Indices start, index;  // of [A I], by columns
  Integers entry, cost;
  std::vector<Bound> lower, upper;
  std::vector<Unit> row_unit;
  Unit value_unit, cost_unit;
};

}  // namespace linprog::core
