// Solves an equation for one of its variables, and puts the result into the other rows and the
// objective. The variable's bounds are lost, so the caller sees to it that they still hold.
#pragma once

#include "presolve/workspace/workspace.h"

namespace linprog::core {

struct SubstitutionPivot {
  Index row, column;
  double value;
};

// Whether the substitution adds at most `max_growth` to the count of nonzeros, and leaves no entry
// that has cancelled so far that it might be rounding error.
bool can_substitute(const Workspace& work, const SubstitutionPivot& pivot, std::int64_t max_growth);

void substitute(Workspace& work, const SubstitutionPivot& pivot);

}  // namespace linprog::core
