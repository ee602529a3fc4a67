// Turns what a reduction sees in the reduced problem into a proof on the original one. If the proof
// holds there it becomes the workspace's finding. If not, the algorithm is left to decide.
#pragma once

#include "presolve/workspace/workspace.h"

namespace linprog::core {

// `row`, times `multiplier`, cannot hold within the bounds. It misses by `violation`, among terms
// of the size `size`.
struct RowConflict {
  PresolveFinding::Kind kind;
  Index row;
  double multiplier, violation, size;
  Index column = -1;
  Index other_row = -1;  // takes part too
  double other_multiplier = 0;
};
void report_conflict(Workspace& work, const RowConflict& conflict);

// Column j lowers the objective for ever in the direction +1 or -1.
void report_unbounded_column(Workspace& work, Index j, double direction);

}  // namespace linprog::core
