#pragma once

#include "solve/line.h"

namespace linprog::core {

// Gives a bare ray its feasible point.
void complete_ray(Search& search);

// These help an interior point that may not pivot.
void seek_farkas_vector(Search& search);
void seek_ray(Search& search);
void solve_without_presolve(Search& search);

}  // namespace linprog::core
