#pragma once

#include <optional>

#include "presolve/workspace/interval.h"
#include "presolve/workspace/tolerances.h"

namespace linprog::core {

// Which ends of an interval were taken over from another constraint, which was then removed. A
// multiplier on such an end belongs to that constraint.
struct BorrowedEnds {
  bool lower = false, upper = false;
  bool became_point = false;

  bool any() const { return lower || upper; }
  bool owns(double multiplier) const { return multiplier > 0 ? lower : multiplier < 0 && upper; }

  // If the interval's variable is nonbasic at a borrowed end, makes it basic and returns that end,
  // at which the lender is now nonbasic in its place.
  std::optional<BasisStatus> give_back(BasisStatus& status, double multiplier) const {
    if (status == BasisStatus::basic || status == BasisStatus::at_zero) return std::nullopt;
    if (became_point) status = end_for_sign(multiplier);
    const BasisStatus end = status;
    if (!(end == BasisStatus::at_lower ? lower : upper)) return std::nullopt;
    status = BasisStatus::basic;
    return end;
  }
};

// The common part of an interval and another one that is offered to it.
struct Tightening {
  Interval ends;
  BorrowedEnds borrowed;
  double violation = 0;  // the distance between the two, if they have no common part
  double sign = 0;       // then +1 if the offered one lies above, and -1 if below
  double size = 0;       // and the magnitude of the numbers involved

  // `offered_size` is the largest term that went into the offered ends.
  Tightening(Interval own, Interval offered, double offered_size) : ends(own) {
    if (offered.lower > own.upper || offered.upper < own.lower) {
      const bool above = offered.lower > own.upper;
      violation = above ? offered.lower - own.upper : own.lower - offered.upper;
      sign = above ? 1 : -1;
      size = offered_size + std::abs(above ? own.upper : own.lower);
    }
    borrowed.lower = offered.lower > own.lower;
    borrowed.upper = offered.upper < own.upper;
    if (borrowed.lower) ends.lower = own.clamp(offered.lower);
    if (borrowed.upper) ends.upper = own.clamp(offered.upper);
    if (std::isfinite(ends.lower) && ends.upper - ends.lower <= kRoundoff * std::abs(ends.lower)) {
      if (borrowed.lower) ends.lower = ends.upper;
      if (borrowed.upper) ends.upper = ends.lower;
    }
    borrowed.became_point = ends.is_point();
  }

  bool is_conflict() const { return violation > kNegligibleViolation * size; }
};

}  // namespace linprog::core
