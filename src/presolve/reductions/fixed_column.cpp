// A variable with a known value moves into the sides of its rows and into the objective's constant.
#include "presolve/reductions/reductions.h"

namespace linprog::core {
namespace {

struct FixedColumn {
  Index column;
  BasisStatus end;
  bool had_one_value;
  double value, cost;
  Line entries;

  void undo_primal(PostsolvePoint& point) const { point.x[column] = point.datum(value); }

  void undo_dual(PostsolvePoint& point) const {
    point.z[column] = point.datum(cost) - dot(entries, point.y);
    point.basis.columns[column] = had_one_value ? end_for_sign(point.z[column]) : end;
  }
};

}  // namespace

void fix_column(Workspace& work, Index j, BasisStatus end) {
  const double value = work.bounds(j).at(end);
  work.undo().push(FixedColumn{.column = j,
                               .end = end,
                               .had_one_value = work.bounds(j).is_point(),
                               .value = value,
                               .cost = work.cost(j),
                               .entries = work.undo().save(work.column(j))});
  if (value != 0) {
    for (const LineEntry& entry : work.column(j))
      work.shift_sides(entry.index, entry.value * value);
    work.add_to_offset(work.cost(j) * value);
  }
  work.remove_column(j);
}

}  // namespace linprog::core
