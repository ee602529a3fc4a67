#pragma once

#include "model/problem.h"

namespace linprog::core {

// Constraints that nearly cancel turn a small residual into a large error. How nearly they can do
// so depends on the digits of their entries and on how far those differ in size. A residual that is
// this small, relative to its terms, is far below that, and so is noise.
double harmless_residual(const CscMatrix& matrix);
// The same for the costs, which near cancellation turns into a ray.
double harmless_residual(const Vector& costs);

// No data allows more.
inline constexpr double kLargestHarmless = 1e-9;

}  // namespace linprog::core
