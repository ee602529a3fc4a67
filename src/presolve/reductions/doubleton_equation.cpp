// In an equation of two variables, one takes over the bounds of the other, which is substituted.
#include <utility>

#include "presolve/reductions/reductions.h"
#include "presolve/tools/substitution.h"
#include "presolve/tools/tightening.h"

namespace linprog::core {
namespace {

// An error in the variable that stays reaches the other one magnified by at most this.
constexpr double kMaxDoubletonRatio = 1e3;

struct MovedBounds {
  Index row;
  LineEntry kept, removed;
  BorrowedEnds borrowed;

  void undo_dual(PostsolvePoint& point) const {
    double& z = point.z[kept.index];
    if (const auto end = borrowed.give_back(point.basis.columns[kept.index], z)) {
      point.basis.columns[removed.index] = oriented(*end, -kept.value / removed.value);
    }
    if (!borrowed.owns(z)) return;
    const double step = z / kept.value;
    point.y[row] += step;
    point.z[removed.index] = -removed.value * step;
    z = 0;
    point.basis.rows[row] = end_for_sign(point.y[row]);
  }
};

}  // namespace

void remove_doubleton_equation(Workspace& work, Index i) {
  LineEntry kept = work.row(i)[0];
  LineEntry removed = work.row(i)[1];
  if (work.column(kept.index).size() < work.column(removed.index).size()) std::swap(kept, removed);
  if (std::abs(kept.value) > kMaxDoubletonRatio * std::abs(removed.value)) std::swap(kept, removed);

  const Interval offered =
      (work.sides(i) + work.bounds(removed.index) * -removed.value) / kept.value;
  const double size = (std::abs(work.sides(i).lower) + work.side_size(i)) / std::abs(kept.value);
  const Tightening bounds(work.bounds(kept.index), offered, size);
  const SubstitutionPivot pivot{i, removed.index, removed.value};
  if (bounds.is_conflict() || !can_substitute(work, pivot, 0)) return;
  if (bounds.borrowed.any()) {
    work.undo().push(MovedBounds{i, kept, removed, bounds.borrowed});
    work.set_bounds(kept.index, bounds.ends);
  }
  substitute(work, pivot);
}

}  // namespace linprog::core
