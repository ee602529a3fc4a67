// Folding (Grohe, Kersting, Mladenov and Selman, "Dimension reduction via colour refinement",
// 2014). Averaging a solution over each class of an equitable partition gives another solution. So
// the variables of a class may be taken as equal, and then the rows of a class are all the same.
//
// Such a solution is no vertex of the original problem, and has no basis.
#include "presolve/reductions/symmetry.h"

#include "presolve/reductions/reductions.h"
#include "presolve/tools/equitable_partition.h"

namespace linprog::core {
namespace {

// The multiplier of a leader is shared out equally among its class.
void share_out(std::span<const Index> leader, Vector& values) {
  Indices members(leader.size());
  for (const Index first : leader) ++members[first];
  for (Index k = 0; k < size_of(leader); ++k) {
    values[k] = leader[k] == k ? values[k] / members[k] : values[leader[k]];
  }
}

struct Folding {
  std::span<const Index> row_leader, column_leader;

  void undo_primal(PostsolvePoint& point) const {
    for (Index j = 0; j < size_of(column_leader); ++j) point.x[j] = point.x[column_leader[j]];
    point.is_vertex = false;
  }

  void undo_dual(PostsolvePoint& point) const {
    share_out(row_leader, point.y);
    share_out(column_leader, point.z);
  }
};

}  // namespace

bool can_be_folded(const Problem& problem, Monitor& monitor) {
  Workspace work(problem, monitor);
  return find_equitable_partition(work).has_value();
}

void fold_symmetry(Workspace& work) {
  const std::optional<EquitablePartition> partition = find_equitable_partition(work);
  if (!partition) return;
  const Folding record{work.undo().save(partition->row_leader),
                       work.undo().save(partition->column_leader)};
  work.undo().push(record);
  for (Index i = 0; i < work.rows(); ++i) {
    if (record.row_leader[i] != i) work.remove_row(i);
  }
  for (Index j = 0; j < work.columns(); ++j) {
    work.poll();
    if (record.column_leader[j] != j) work.add_column_to(record.column_leader[j], j);
  }
}

}  // namespace linprog::core
