#pragma once

#include <vector>

#include "presolve/workspace/workspace.h"

namespace linprog::core {

// The line is `ratio` times the leader, which is the first line of its kind.
struct ParallelLine {
  Index leader, line;
  double ratio;
};

// Each lists every line that is a multiple of an earlier one, in rising order of the line.
std::vector<ParallelLine> find_parallel_rows(const Workspace& work);
std::vector<ParallelLine> find_parallel_columns(const Workspace& work);

}  // namespace linprog::core
