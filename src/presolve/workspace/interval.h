#pragma once

#include <algorithm>
#include <cmath>

#include "model/basis.h"
#include "presolve/workspace/tolerances.h"
#include "sparse/types.h"

namespace linprog::core {

// The bounds of a variable or the sides of a row.
struct Interval {
  double lower = -kInfinity, upper = kInfinity;

  bool is_point() const { return lower == upper; }
  bool has_huge_end() const {
    const auto is_huge = [](double end) {
      return std::isfinite(end) && std::abs(end) >= kHugeBound;
    };
    return is_huge(lower) || is_huge(upper);
  }
  double clamp(double value) const { return std::max(lower, std::min(value, upper)); }

  double at(BasisStatus end) const {
    if (end == BasisStatus::at_lower) return lower;
    return end == BasisStatus::at_upper ? upper : 0;
  }
  // The end that is nearest to `value`. A variable rests at zero rather than at a huge distance.
  BasisStatus nearest_end(double value) const {
    if (lower <= std::min(value - kHugeBound, 0.0) && upper >= std::max(value + kHugeBound, 0.0)) {
      return BasisStatus::at_zero;
    }
    return std::abs(value - lower) <= std::abs(value - upper) ? BasisStatus::at_lower
                                                              : BasisStatus::at_upper;
  }

  // An end that cancels to rounding error is exactly 0.
  Interval operator+(Interval other) const {
    const auto add = [](double a, double b) {
      return std::abs(a + b) < kRoundoff * std::abs(a) ? 0 : a + b;
    };
    return {add(lower, other.lower), add(upper, other.upper)};
  }
  Interval operator*(double factor) const { return spanning(lower * factor, upper * factor); }
  Interval operator/(double divisor) const { return spanning(lower / divisor, upper / divisor); }

  // Unlike a test of the factor's sign, this needs no branch.
  static Interval spanning(double a, double b) { return {std::min(a, b), std::max(a, b)}; }
};

// The status of factor * v, from that of v.
inline BasisStatus oriented(BasisStatus status, double factor) {
  return factor > 0 ? status : mirrored(status);
}

// The end that a multiplier or a reduced cost of this sign belongs to.
inline BasisStatus end_for_sign(double multiplier) {
  return multiplier >= 0 ? BasisStatus::at_lower : BasisStatus::at_upper;
}

}  // namespace linprog::core
