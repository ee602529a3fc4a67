#pragma once

#include "model/problem.h"

namespace linprog::core {

// The direction without the components that a bound stops.
Vector clip_ray(const Problem& problem, Vector ray);
// How far the rows resist the clipped direction, relative to its descent; infinite without descent.
double measure_ray(const Problem& problem, const Vector& ray);

// False for a vector of the wrong size.
bool proves_dual_infeasible(const Problem& problem, const Vector& ray);

}  // namespace linprog::core
