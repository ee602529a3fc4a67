#pragma once

#include "solve/line.h"

namespace linprog::core {

// Crossover on the original problem, or without a point to start from the dual simplex.
void find_basis(Search& search);

// A simplex on the original problem, for the errors that undoing presolve and scaling leaves.
void clean_up(Search& search);

}  // namespace linprog::core
