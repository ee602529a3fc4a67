// A variable goes as far as it can in a direction that does not raise the objective.
#include "presolve/reductions/reductions.h"
#include "presolve/tools/findings.h"
#include "presolve/tools/locks.h"

namespace linprog::core {
namespace {

struct TightRow {
  Index row;
  BasisStatus end;

  void undo_dual(PostsolvePoint& point) const {
    if (point.basis.rows[row] != BasisStatus::basic) point.basis.rows[row] = end;
  }
};

// A variable without cost, lock or bound in one direction can satisfy all of its rows. It starts at
// its other bound, and each row that is not yet satisfied pushes it on.
struct EscapingColumn {
  Index column;
  BasisStatus start;
  double value;

  void undo_primal(PostsolvePoint& point) const {
    point.x[column] = point.datum(value);
    point.basis.columns[column] = start;
  }
};

struct EscapedRow {
  Index row, column;
  double value, side, direction;
  Line others;
  Line column_entries;

  void undo_primal(PostsolvePoint& point) const {
    const double needed = (point.datum(side) - dot(others, point.x)) / value;
    if (direction * (needed - point.x[column]) <= 0) return;
    point.x[column] = needed;
    if (!point.is_vertex) return;
    if (point.basis.columns[column] == BasisStatus::basic) {
      for (const LineEntry& entry : column_entries) {
        point.basis.rows[entry.index] = BasisStatus::basic;
      }
    }
    point.basis.columns[column] = BasisStatus::basic;
    point.basis.rows[row] = end_for_sign(direction * value);
  }
};

void remove_escaping_column(Workspace& work, Index j, double direction) {
  const Line entries = work.undo().save(work.column(j));
  for (const LineEntry& entry : entries) {
    const Index i = entry.index;
    work.undo().push(EscapedRow{.row = i,
                                .column = j,
                                .value = entry.value,
                                .side = work.sides(i).at(end_for_sign(direction * entry.value)),
                                .direction = direction,
                                .others = work.undo().save(work.row(i), j),
                                .column_entries = entries});
    work.remove_row(i);
  }
  const BasisStatus start = work.bounds(j).nearest_end(0);
  work.undo().push(EscapingColumn{j, start, work.bounds(j).at(start)});
  work.remove_column(j);
}

// Says whether the column is gone.
bool push_column(Workspace& work, Index j, double direction) {
  const BasisStatus end = end_for_sign(-direction);
  const double bound = work.bounds(j).at(end);
  const Locks locks = find_locks(work, j, direction);
  if (locks.count == 1 && std::isinf(bound)) make_lock_tight(work, locks.only, direction);
  if (locks.count > 0) return false;
  if (std::isfinite(bound)) {
    if (std::abs(bound) < kHugeBound || work.column(j).empty()) fix_column(work, j, end);
  } else if (work.cost(j) == 0) {
    remove_escaping_column(work, j, direction);
  } else {
    report_unbounded_column(work, j, direction);
  }
  return !work.has_column(j);
}

}  // namespace

void make_lock_tight(Workspace& work, const LineEntry& lock, double direction) {
  const Interval sides = work.sides(lock.index);
  const BasisStatus end = end_for_sign(-direction * lock.value);
  if (sides.is_point()) return;
  work.undo().push(TightRow{lock.index, end});
  work.set_sides(lock.index, {sides.at(end), sides.at(end)});
}

void fix_by_locks(Workspace& work, Index j) {
  const double cost = work.cost(j);
  if (cost != 0) {
    push_column(work, j, cost > 0 ? -1 : 1);
  } else if (work.column(j).empty()) {
    fix_column(work, j, work.bounds(j).nearest_end(0));
  } else if (!push_column(work, j, -1)) {
    push_column(work, j, 1);
  }
}

}  // namespace linprog::core
