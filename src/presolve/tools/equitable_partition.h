#pragma once

#include <optional>

#include "presolve/workspace/workspace.h"

namespace linprog::core {

// Classes of rows and classes of columns that the problem cannot tell apart. The members of a class
// have the same sides, or the same bounds and cost, and the same entries in each crossing class.
struct EquitablePartition {
  Indices row_leader, column_leader;  // the first member of each line's class
};

// The coarsest such partition. Gives up as soon as it is clear that it would hardly be coarser than
// the lines themselves, which for most problems is after a pass or two.
std::optional<EquitablePartition> find_equitable_partition(Workspace& work);

}  // namespace linprog::core
