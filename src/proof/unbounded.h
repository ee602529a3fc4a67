#pragma once

#include "proof/standard.h"

namespace linprog::core {

// The direction without the components that a bound stops.
Vector clip_ray(const Problem& problem, Vector ray);
// How far the rows resist the clipped direction, relative to its descent; infinite without descent.
double measure_ray(const Problem& problem, const Vector& ray);

// Whether the residuals are small. False for a vector of the wrong size.
bool proves_dual_infeasible(const Problem& problem, const Vector& ray);

// Of the ray alone, which says that the dual is infeasible.
Finding judge_ray(const Problem& problem, const Vector& ray, const Standard& standard);
Finding judge_unboundedness(const Problem& problem, const Vector& x, const Vector& ray,
                            const Standard& standard);

}  // namespace linprog::core
