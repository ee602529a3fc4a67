// Pushes (Megiddo 1991) bring a point, or reduced costs, into line with the basis, with at most
// one pivot for each variable, and keep what is feasible so. Both work on the values and reduced
// costs as they stand, and leave alone a variable whose push fails on fresh factors.
#pragma once

#include "simplex/shared/simplex_run.h"

namespace linprog::core {

// Takes each of these basic variables' reduced costs to zero. If another gets there first, they
// swap.
void push_reduced_costs(SimplexRun& run, const Indices& variables);

// Takes each of these nonbasic variables to its nearest rest. If a basic one gets to a bound first,
// they swap.
void push_values(SimplexRun& run, const Indices& variables);

}  // namespace linprog::core
