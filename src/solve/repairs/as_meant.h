#pragma once

#include "solve/line.h"

namespace linprog::core {

// Takes a conflict that is certain but small. If some point is within the rounding_allowance of
// every row, the answer is the optimum among such points; if not, the conflict stands.
void forgive_small_conflict(Search& search);

// A ray whose gain is lost in the rounding of its own terms is no ray.
void forgive_flat_ray(Search& search);

}  // namespace linprog::core
