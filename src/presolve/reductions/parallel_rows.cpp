// Of two rows that are multiples of each other, one stays, with the tighter sides.
#include "presolve/reductions/reductions.h"
#include "presolve/tools/findings.h"
#include "presolve/tools/parallel_lines.h"
#include "presolve/tools/tightening.h"

namespace linprog::core {
namespace {

struct MergedRow {
  ParallelLine pair;
  BorrowedEnds borrowed;

  void undo_dual(PostsolvePoint& point) const {
    double& y = point.y[pair.leader];
    if (const auto end = borrowed.give_back(point.basis.rows[pair.leader], y)) {
      point.basis.rows[pair.line] = oriented(*end, pair.ratio);
    }
    if (!borrowed.owns(y)) return;
    point.y[pair.line] = y / pair.ratio;
    y = 0;
  }
};

}  // namespace

void merge_parallel_rows(Workspace& work) {
  for (const ParallelLine& pair : find_parallel_rows(work)) {
    const double size =
        work.side_size(pair.leader) + work.side_size(pair.line) / std::abs(pair.ratio);
    const Tightening sides(work.sides(pair.leader), work.sides(pair.line) / pair.ratio, size);
    if (sides.is_conflict()) {
      report_conflict(work, {.kind = PresolveFinding::Kind::row_conflicts_with_rows,
                             .row = pair.line,
                             .multiplier = sides.sign / pair.ratio,
                             .violation = sides.violation,
                             .size = sides.size,
                             .other_row = pair.leader,
                             .other_multiplier = -sides.sign});
      continue;
    }
    work.remove_row(pair.line);
    if (!sides.borrowed.any()) continue;
    work.undo().push(MergedRow{pair, sides.borrowed});
    work.set_sides(pair.leader, sides.ends);
  }
}

}  // namespace linprog::core
