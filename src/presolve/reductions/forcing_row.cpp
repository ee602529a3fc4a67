// Compares the sides of a row with the range that the bounds give it. The row may be impossible,
// redundant, or forcing: satisfied only with every variable at a bound.
#include "presolve/reductions/reductions.h"
#include "presolve/tools/findings.h"

namespace linprog::core {
namespace {

struct ForcingRow {
  Index row;
  double sign;  // of the multiplier: +1 if the row is held at its lower side, -1 at its upper one
  Line entries;

  // The smallest multiplier that gives every reduced cost the sign of its bound.
  void undo_dual(PostsolvePoint& point) const {
    double largest = 0;
    Index entering = -1;
    for (const LineEntry& entry : entries) {
      point.basis.columns[entry.index] = end_for_sign(-sign * entry.value);
      const double needed = sign * point.z[entry.index] / entry.value;
      if (needed > largest) {
        largest = needed;
        entering = entry.index;
      }
    }
    if (entering < 0) return;
    point.y[row] = sign * with_rounding_margin(largest);
    for (const LineEntry& entry : entries) point.z[entry.index] -= entry.value * point.y[row];
    point.z[entering] = 0;
    point.basis.columns[entering] = BasisStatus::basic;
    point.basis.rows[row] = end_for_sign(sign);
  }
};

void force_row(Workspace& work, Index i, double sign) {
  const Line entries = work.undo().save(work.row(i));
  work.undo().push(ForcingRow{i, sign, entries});
  work.remove_row(i);
  for (const LineEntry& entry : entries) {
    fix_column(work, entry.index, end_for_sign(-sign * entry.value));
  }
}

PresolveFinding::Kind kind_of_conflict(const Workspace& work, Index i) {
  using Kind = PresolveFinding::Kind;
  if (!work.row(i).empty()) return Kind::row_conflicts_with_bounds;
  return work.held_singleton(i) ? Kind::singleton_breaks_row : Kind::empty_row;
}

}  // namespace

bool check_row_against_bounds(Workspace& work, Index i) {
  const Activity& activity = work.activity(i);
  const double excess = activity.range().lower - work.sides(i).upper;
  const double shortfall = work.sides(i).lower - activity.range().upper;
  const bool too_high = excess > shortfall;
  const double violation = too_high ? excess : shortfall;
  const double size =
      work.side_size(i) + (too_high ? activity.lower_size() : activity.upper_size());
  if (violation <= kNegligibleViolation * size) return false;
  report_conflict(work, {.kind = kind_of_conflict(work, i),
                         .row = i,
                         .multiplier = too_high ? -1.0 : 1.0,
                         .violation = violation,
                         .size = size});
  return true;
}

void remove_redundant_or_forcing_row(Workspace& work, Index i) {
  const Activity& activity = work.activity(i);
  const Interval range = activity.range();
  const double lower_error = kRoundoff * (activity.lower_size() + work.side_size(i));
  const double upper_error = kRoundoff * (activity.upper_size() + work.side_size(i));
  const Interval sides = work.sides(i);
  const bool lower_holds = range.lower >= sides.lower - lower_error;
  const bool upper_holds = range.upper <= sides.upper + upper_error;
  if (lower_holds && upper_holds) {
    work.remove_row(i);
  } else if (range.upper <= sides.lower + upper_error) {
    force_row(work, i, 1);
  } else if (range.lower >= sides.upper - lower_error) {
    force_row(work, i, -1);
  } else if (lower_holds && sides.lower > -kInfinity) {
    work.set_sides(i, {-kInfinity, sides.upper});
  } else if (upper_holds && sides.upper < kInfinity) {
    work.set_sides(i, {sides.lower, kInfinity});
  }
}

}  // namespace linprog::core
