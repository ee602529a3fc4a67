#pragma once

#include "model/solution.h"
#include "simplex/shared/simplex_run.h"

namespace linprog::core {

// Turns an interior point into a basis that is as near to optimal as the point was (Megiddo 1991;
// Bixby and Saltzman 1994). The tableau is left factorised.
void push_to_vertex(SimplexRun& run, const Solution& interior);

}  // namespace linprog::core
