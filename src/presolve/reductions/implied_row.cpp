// An inequality is redundant if it holds within the bounds that other rows imply.
#include "presolve/reductions/reductions.h"

namespace linprog::core {

ImpliedBounds propagate_bounds(Workspace& work) {
  ImpliedBounds implied(work.columns());
  for (Index i = 0; i < work.rows(); ++i) {
    if (!work.has_row(i)) continue;
    const Interval sides = work.sides(i);
    const Activity activity = work.activity(i);
    if (!activity.implies_bounds(sides)) continue;
    for (const LineEntry& entry : work.row(i)) {
      implied.learn(entry.index, activity.implied(sides, entry.value, work.bounds(entry.index)), i);
    }
  }
  return implied;
}

void remove_implied_rows(Workspace& work, const ImpliedBounds& implied) {
  for (Index i = 0; i < work.rows(); ++i) {
    const Interval sides = work.sides(i);
    if (!work.has_row(i) || sides.is_point()) continue;
    const auto may_use = [&](Index source) { return source != i && work.has_row(source); };
    const auto bounds_of = [&](Index j) { return implied.tighten(j, work.bounds(j), may_use); };
    if (stays_within(work.row(i), bounds_of, -1, sides.lower) &&
        stays_within(work.row(i), bounds_of, 1, sides.upper)) {
      work.remove_row(i);
    }
  }
}

}  // namespace linprog::core
