// The reductions. Each has a file of its own, which holds its undo too. Most follow Andersen and
// Andersen, "Presolving in linear programming" (1995).
#pragma once

#include "presolve/tools/implied_bounds.h"
#include "presolve/workspace/workspace.h"

namespace linprog::core {

// Of one row or column. Each does nothing if it does not apply, or would not be safe.

// Fixes the variable at one of its bounds, or a free one at zero.
void fix_column(Workspace& work, Index j, BasisStatus end);
void remove_singleton_row(Workspace& work, Index i);
// Reports a row that no point within the bounds satisfies, and says whether it is one.
bool check_row_against_bounds(Workspace& work, Index i);
// Removes a row that the bounds satisfy everywhere, or at one point only.
void remove_redundant_or_forcing_row(Workspace& work, Index i);
void remove_doubleton_equation(Workspace& work, Index i);
// Moves a variable in a direction that its cost favours and that at most one row resists.
void fix_by_locks(Workspace& work, Index j);
// Absorbs a column with one entry into the sides of its row.
void remove_slack_column(Workspace& work, Index j);

// Of the whole problem.

void merge_parallel_rows(Workspace& work);
void merge_parallel_columns(Workspace& work);
void fix_dominated_columns(Workspace& work);
void remove_dependent_equations(Workspace& work);
void fold_symmetry(Workspace& work);

// These two share one pass of bound propagation. The first needs its result to be fresh; the second
// only takes it as a list of candidates.
ImpliedBounds propagate_bounds(Workspace& work);
void remove_implied_rows(Workspace& work, const ImpliedBounds& implied);
void substitute_free_columns(Workspace& work, const ImpliedBounds& implied);

}  // namespace linprog::core
