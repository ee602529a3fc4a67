// A row with one entry is a pair of bounds.
#include "presolve/reductions/reductions.h"
#include "presolve/tools/findings.h"
#include "presolve/tools/tightening.h"

namespace linprog::core {
namespace {

struct SingletonRow {
  Index row, column;
  double value;
  BorrowedEnds borrowed;

  void undo_dual(PostsolvePoint& point) const {
    double& z = point.z[column];
    if (const auto end = borrowed.give_back(point.basis.columns[column], z)) {
      point.basis.rows[row] = oriented(*end, value);
    }
    if (!borrowed.owns(z)) return;
    const bool meets_own_bound = borrowed.became_point && borrowed.lower != borrowed.upper;
    point.y[row] = meets_own_bound ? with_rounding_margin(z / value) : z / value;
    z = 0;
  }
};

}  // namespace

void remove_singleton_row(Workspace& work, Index i) {
  const Index j = work.row(i)[0].index;
  const double value = work.row(i)[0].value;
  const double scale = std::abs(value);
  const bool is_equation = work.sides(i).is_point();
  const Tightening bounds(work.bounds(j), work.sides(i) / value, work.side_size(i) / scale);
  if (bounds.is_conflict()) {
    using Kind = PresolveFinding::Kind;
    const Kind kind = is_equation ? Kind::singleton_out_of_bounds : Kind::row_conflicts_with_bounds;
    report_conflict(work, {.kind = kind,
                           .row = i,
                           .multiplier = bounds.sign / value,
                           .violation = bounds.violation * scale,
                           .size = bounds.size * scale,
                           .column = j});
    return;
  }
  if (bounds.ends.lower == kInfinity || bounds.ends.upper == -kInfinity) return;  // overflow
  work.remove_row(i);
  if (!bounds.borrowed.any()) return;
  work.undo().push(SingletonRow{i, j, value, bounds.borrowed});
  work.set_bounds(j, bounds.ends);
  if (!is_equation) return;
  for (const LineEntry& entry : work.column(j)) work.mark_singleton_row(entry.index);
  fix_column(work, j, BasisStatus::at_lower);
}

}  // namespace linprog::core
