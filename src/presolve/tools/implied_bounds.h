#pragma once

#include <vector>

#include "presolve/workspace/interval.h"

namespace linprog::core {

// One step of bound propagation: for each variable, the tightest bounds that a single constraint
// implies. They never enter the problem, where they would add degeneracy. They serve to show that
// another constraint is redundant, and hold for that as long as their source stays.
class ImpliedBounds {
 public:
  explicit ImpliedBounds(Index variables) : ends_(variables) {}

  // Takes note that the constraint `source` keeps the variable within `implied`.
  void learn(Index variable, Interval implied, Index source) {
    Ends& ends = ends_[variable];
    if (implied.lower > ends.bounds.lower) {
      ends.bounds.lower = implied.lower;
      ends.lower_source = source;
    }
    if (implied.upper < ends.bounds.upper) {
      ends.bounds.upper = implied.upper;
      ends.upper_source = source;
    }
  }

  Interval operator[](Index variable) const { return ends_[variable].bounds; }

  // The stated bounds, tightened by those sources that `may_use` accepts.
  template <class Filter>
  Interval tighten(Index variable, Interval stated, const Filter& may_use) const {
    const Ends& ends = ends_[variable];
    if (ends.bounds.lower > stated.lower && may_use(ends.lower_source)) {
      stated.lower = ends.bounds.lower;
    }
    if (ends.bounds.upper < stated.upper && may_use(ends.upper_source)) {
      stated.upper = ends.bounds.upper;
    }
    return stated;
  }

 private:
  struct Ends {
    Interval bounds;
    Index lower_source = -1, upper_source = -1;
  };
  std::vector<Ends> ends_;
};

}  // namespace linprog::core
