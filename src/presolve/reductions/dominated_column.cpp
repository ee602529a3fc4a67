// A variable without an upper bound has a reduced cost of at least zero, and that bounds the
// multipliers of its rows. If those bounds decide the sign of another reduced cost, that variable
// lies at a bound. This is the dual of removing an implied row.
#include "presolve/reductions/reductions.h"
#include "presolve/tools/locks.h"

namespace linprog::core {
namespace {

// The signs that the row's multiplier may have.
Interval multiplier_range(Interval sides) {
  return {sides.upper == kInfinity ? 0 : -kInfinity, sides.lower == -kInfinity ? 0 : kInfinity};
}

// With no bound in `direction`, direction * a'y <= direction * cost. Each term of that sum is
// nonnegative, but for those of the locks. Says whether a bound followed.
bool bound_multipliers(const Workspace& work, Index j, double direction, ImpliedBounds& implied) {
  const Locks locks = find_locks(work, j, direction);
  if (locks.count > 1) return false;
  const Interval term{-kInfinity, direction * work.cost(j)};
  for (const LineEntry& entry : locks.count == 1 ? Line(&locks.only, 1) : work.column(j)) {
    implied.learn(entry.index, term / (direction * entry.value), j);
  }
  return true;
}

}  // namespace

void fix_dominated_columns(Workspace& work) {
  ImpliedBounds implied(work.rows());
  bool learned = false;
  for (Index j = 0; j < work.columns(); ++j) {
    if (work.column(j).empty()) continue;
    if (work.bounds(j).upper == kInfinity) learned |= bound_multipliers(work, j, 1, implied);
    if (work.bounds(j).lower == -kInfinity) learned |= bound_multipliers(work, j, -1, implied);
  }
  if (!learned) return;
  for (Index j = 0; j < work.columns(); ++j) {
    if (work.column(j).empty()) continue;
    const auto may_use = [&](Index source) { return source != j && work.has_column(source); };
    const auto bounds_of = [&](Index i) {
      return implied.tighten(i, multiplier_range(work.sides(i)), may_use);
    };
    for (const double sign : {1.0, -1.0}) {  // of the reduced cost
      if (std::abs(work.bounds(j).at(end_for_sign(sign))) < kHugeBound &&
          stays_within(work.column(j), bounds_of, sign, work.cost(j))) {
        fix_column(work, j, end_for_sign(sign));
        break;
      }
    }
  }
}

}  // namespace linprog::core
