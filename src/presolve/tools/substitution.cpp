#include "presolve/tools/substitution.h"

namespace linprog::core {
namespace {

// An entry that shrinks by more than this has too few correct digits to be used further.
constexpr double kDoubtfulCancellation = 1e-6;

struct Substitution {
  SubstitutionPivot pivot;
  double side, cost;
  Line row_entries, column_entries;  // without the pivot

  void undo_primal(PostsolvePoint& point) const {
    point.x[pivot.column] = (point.datum(side) - dot(row_entries, point.x)) / pivot.value;
  }

  void undo_dual(PostsolvePoint& point) const {
    point.y[pivot.row] = (point.datum(cost) - dot(column_entries, point.y)) / pivot.value;
    point.basis.columns[pivot.column] = BasisStatus::basic;
    point.basis.rows[pivot.row] = end_for_sign(point.y[pivot.row]);
  }
};

}  // namespace

bool can_substitute(const Workspace& work, const SubstitutionPivot& pivot,
                    std::int64_t max_growth) {
  const Line row = work.row(pivot.row);
  const Line column = work.column(pivot.column);
  std::int64_t growth = 1 - size_of(row) - size_of(column);
  for (const LineEntry& target : column) {
    if (target.index == pivot.row) continue;
    const double factor = -target.value / pivot.value;
    for (const LineEntry& source : row) {
      if (source.index == pivot.column) continue;
      const double old = work.matrix().at(target.index, source.index);
      const double sum = sum_or_zero(old, factor * source.value);
      if (old == 0) {
        if (++growth > max_growth || !std::isfinite(sum)) return false;
      } else if (sum == 0) {
        --growth;
      } else if (std::abs(sum) < kDoubtfulCancellation * std::abs(old)) {
        return false;
      }
    }
  }
  return true;
}

void substitute(Workspace& work, const SubstitutionPivot& pivot) {
  const Substitution record{
      .pivot = pivot,
      .side = work.sides(pivot.row).lower,
      .cost = work.cost(pivot.column),
      .row_entries = work.undo().save(work.row(pivot.row), pivot.column),
      .column_entries = work.undo().save(work.column(pivot.column), pivot.row)};
  work.undo().push(record);
  work.remove_row(pivot.row);
  work.remove_column(pivot.column);
  work.add_to_objective(-record.cost / pivot.value, record.row_entries, record.side);
  for (const LineEntry& target : record.column_entries) {
    work.add_to_row(target.index, -target.value / pivot.value, record.row_entries, record.side);
  }
}

}  // namespace linprog::core
