// An inequality is redundant if it holds within the bounds that other rows imply.
#include "presolve/implied_bounds.h"
#include "presolve/reductions.h"

namespace linprog::core {

void remove_implied_rows(Workspace& work) {
  const auto stated = [&](Index j) { return work.bounds(j); };
  ImpliedBounds implied(work.columns());
  for (Index i = 0; i < work.rows(); ++i) {
    if (work.has_row(i)) implied.learn(i, work.row(i), work.sides(i), work.activity(i), stated);
  }
  for (Index i = 0; i < work.rows(); ++i) {
    const Interval sides = work.sides(i);
    if (!work.has_row(i) || sides.is_point()) continue;
    const auto may_use = [&](Index source) { return source != i && work.has_row(source); };
    const Activity activity =
        Activity::of(work.row(i), [&](Index j) { return implied.tighten(j, stated(j), may_use); });
    if (activity.stays_above(sides.lower) && activity.stays_below(sides.upper)) work.remove_row(i);
  }
}

}  // namespace linprog::core
