#pragma once

#include "presolve/workspace/dynamic_matrix.h"
#include "presolve/workspace/interval.h"
#include "presolve/workspace/tolerances.h"
#include "sparse/sparse_vector.h"

namespace linprog::core {

// The range of a sum whose terms lie in intervals. The infinite terms are counted apart, so that
// one term can be taken out again.
class Activity {
 public:
  // Of the sum over a line of value * v, with v in bounds_of(index).
  template <class Bounds>
  static Activity of(Line line, const Bounds& bounds_of) {
    Activity activity;
    for (const LineEntry& entry : line) {
      const Interval term = bounds_of(entry.index) * entry.value;
      activity.least_.add(term.lower);
      activity.most_.add(term.upper);
    }
    return activity;
  }

  // Says nothing, and so holds for any line.
  static Activity unknown() {
    Activity activity;
    activity.least_.infinite = activity.most_.infinite = 2;
    return activity;
  }

  Interval range() const {
    return {least_.infinite > 0 ? -kInfinity : least_.sum,
            most_.infinite > 0 ? kInfinity : most_.sum};
  }
  // The sums of the magnitudes that formed each end of the range.
  double lower_size() const { return least_.size; }
  double upper_size() const { return most_.size; }

  // Whether `implied` can give a finite end for any term.
  bool implies_bounds(Interval sides) const {
    return (most_.infinite <= 1 && sides.lower > -kInfinity) ||
           (least_.infinite <= 1 && sides.upper < kInfinity);
  }

  // Where the variable of one term must lie for the sum to be within `sides`.
  Interval implied(Interval sides, double value, Interval bounds) const {
    const Interval term = bounds * value;
    return Interval{most_.room(sides.lower, term.upper, -kInfinity),
                    least_.room(sides.upper, term.lower, kInfinity)} /
           value;
  }

 private:
  struct End {
    double sum = 0, size = 0;
    Index infinite = 0;

    static bool is_infinite(double term) { return !(std::abs(term) < kHugeBound); }

    void add(double term) {
      const bool skipped = is_infinite(term);
      const double counted = kept_if(!skipped, term);
      infinite += static_cast<Index>(skipped);
      sum += counted;
      size += std::abs(counted);
    }

    // side - (the sum without `term`), or `unlimited` if that is infinite.
    double room(double side, double term, double unlimited) const {
      const bool skipped = is_infinite(term);
      if (infinite > static_cast<Index>(skipped)) return unlimited;
      const double left = side - (sum - kept_if(!skipped, term));
      return kept_if(std::abs(left) > kRoundoff * size, left);
    }
  };

  End least_, most_;
};

// Whether sign * (the sum over a line) stays at or below sign * side, but for rounding error.
template <class Bounds>
bool stays_within(Line line, const Bounds& bounds_of, double sign, double side) {
  if (std::isinf(side)) return true;
  double most = 0;
  double size = 0;
  for (const LineEntry& entry : line) {
    const double term = (bounds_of(entry.index) * (sign * entry.value)).upper;
    if (!(std::abs(term) < kHugeBound)) return false;
    most += term;
    size += std::abs(term);
  }
  return most <= sign * side + kRoundoff * size;
}

// Whether a bound that follows from other constraints makes the stated one needless.
inline bool implies_lower(Interval implied, Interval stated) {
  return implied.lower >= stated.lower - kCancellation * std::abs(stated.lower);
}
inline bool implies_upper(Interval implied, Interval stated) {
  return implied.upper <= stated.upper + kCancellation * std::abs(stated.upper);
}

}  // namespace linprog::core
