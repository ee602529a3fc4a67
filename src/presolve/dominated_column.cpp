// A variable without an upper bound has a reduced cost of at least zero, and that bounds the
// multipliers of its rows. If those bounds decide the sign of another reduced cost, that variable
// lies at a bound. This is the dual of removing an implied row.
#include "presolve/implied_bounds.h"
#include "presolve/reductions.h"

namespace linprog::core {
namespace {

// Where a multiplier or a reduced cost may lie, given the ends of its row or variable.
Interval dual_range(Interval ends) {
  return {ends.upper == kInfinity ? 0 : -kInfinity, ends.lower == -kInfinity ? 0 : kInfinity};
}

}  // namespace

void fix_dominated_columns(Workspace& work) {
  const auto stated = [&](Index i) { return dual_range(work.sides(i)); };
  ImpliedBounds implied(work.rows());
  for (Index j = 0; j < work.columns(); ++j) {
    const Interval reduced_cost = dual_range(work.bounds(j));
    if (work.column(j).empty() || reduced_cost.is_free()) continue;
    const Interval sides{work.cost(j) - reduced_cost.upper, work.cost(j) - reduced_cost.lower};
    implied.learn(j, work.column(j), sides, Activity::of(work.column(j), stated), stated);
  }
  for (Index j = 0; j < work.columns(); ++j) {
    if (work.column(j).empty()) continue;
    const auto may_use = [&](Index source) { return source != j && work.has_column(source); };
    const Activity priced = Activity::of(
        work.column(j), [&](Index i) { return implied.tighten(i, stated(i), may_use); });
    const Interval bounds = work.bounds(j);
    if (std::abs(bounds.lower) < kHugeBound && priced.stays_below(work.cost(j))) {
      fix_column(work, j, BasisStatus::at_lower);
    } else if (std::abs(bounds.upper) < kHugeBound && priced.stays_above(work.cost(j))) {
      fix_column(work, j, BasisStatus::at_upper);
    }
  }
}

}  // namespace linprog::core
