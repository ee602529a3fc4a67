// Each function adds the breakpoints of one kind of step to a LineSearch that was started.
#pragma once

#include "simplex/shared/line_search.h"
#include "simplex/shared/tableau.h"

namespace linprog::core {

// For reduced costs -= step * sign * row. A breakpoint's id is its variable. With `may_flip`, a
// variable with two bounds can be passed, by moving it to the other one.
void add_dual_breakpoints(const Tableau& tableau, const PivotRow& row, double sign,
                          double smallest_pivot, bool may_flip, LineSearch& search);

// Names the bound of a basic variable at which a primal step may end.
struct BlockingBound {
  Index position;
  bool is_upper;

  static BlockingBound from_id(Index id) { return {id / 2, id % 2 == 1}; }
  Index id() const { return 2 * position + static_cast<Index>(is_upper); }
  double value(const BasicVariables& basics) const {
    return is_upper ? basics.upper[position] : basics.lower[position];
  }
};

// The id for a step that ends at the moving variable's own limit, and needs no pivot.
inline constexpr Index kOwnLimit = -1;

// For basic values -= step * sign * column. No bound can be passed.
void add_primal_breakpoints(const Tableau& tableau, const SparseVector& column, double sign,
                            double smallest_pivot, LineSearch& search);

// The same when the costs are those of the sum of violations: 1 above a bound and -1 below one.
// Every bound can be passed.
void add_violation_breakpoints(const Tableau& tableau, const SparseVector& column, double sign,
                               double smallest_pivot, LineSearch& search);

}  // namespace linprog::core
