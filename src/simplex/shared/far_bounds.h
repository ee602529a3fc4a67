// A bound such as 1e12 nearly always stands for infinity. A variable that rested on one would cost
// the answer its digits, so the simplex first solves without them, and adds them only if it must.
#pragma once

#include <optional>

#include "model/basis.h"
#include "model/problem.h"

namespace linprog::core {

inline constexpr double kFarBound = 1e9;

// Nothing if there is no far bound. Those on which `start` rests are kept; it may be null.
std::optional<Problem> without_far_bounds(const Problem& problem, const Basis* start);

bool meets_far_bounds(const Problem& problem, const Vector& x);

}  // namespace linprog::core
