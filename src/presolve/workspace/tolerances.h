// What presolve takes for rounding error. Each test is relative to the terms that formed a number,
// so small data is never mistaken for noise.
#pragma once

#include <cmath>

namespace linprog::core {

// The error of a short sum, relative to its terms.
inline constexpr double kRoundoff = 1e-14;

// The error that an entry or a cost may have gathered over a chain of substitutions.
inline constexpr double kCancellation = 1e-12;

// A side that is missed by this much, relative to the row's terms, counts as met.
inline constexpr double kNegligibleViolation = 1e-10;

// A violation from this size on is proved. A smaller one is left to the algorithm, which knows the
// caller's tolerances.
inline constexpr double kProvableViolation = 1e-6;

// A sum with a larger bound in it would keep too few digits of its other terms.
inline constexpr double kHugeBound = 1e9;

inline double sum_or_zero(double a, double b) {
  const double sum = a + b;
  return std::abs(sum) <= kCancellation * std::abs(a) ? 0 : sum;
}

inline bool nearly_equal(double a, double b) { return std::isfinite(a) && sum_or_zero(a, -b) == 0; }

// For the multiplier of a row that pins variables to their bounds. Along a chain of such rows they
// can grow until their last bits outweigh every cost. A little more than enough then leaves those
// bits of the reduced costs with the harmless sign.
inline double with_rounding_margin(double multiplier) {
  constexpr double kLarge = 1e7;
  return std::abs(multiplier) > kLarge ? multiplier * (1 + kRoundoff) : multiplier;
}

}  // namespace linprog::core
