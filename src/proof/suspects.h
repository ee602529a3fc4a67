#pragma once

#include <vector>
#include "model/problem.h"

namespace linprog::core {

// The constraints of the problem, or of its dual, that an answer misses by more than rounding.
//
// A miss is harmless if it is tiny beside the constraint's own terms. It is also harmless if all
// of those terms are noise: if they can be set to zero, with all that hangs on them, and no datum
// is left unmet (after Oettli and Prager, 1964). Neither test depends on units.
class Suspects {
 public:
  // `datum` is the side or the cost that is missed, and counts among the terms.
  void consider(Index line, double miss, double terms, double datum);
  void add(Index line) { lines_.push_back(line); }
  bool ignores_datum() const { return ignores_datum_; }

  // Those that are not tiny. `harmless` gives the limit, and is called only if that matters.
  template <class Harmless>
  Indices not_tiny(const Harmless& harmless) const {
    Indices lines = lines_;
    const double limit = small_.empty() ? 0 : harmless();
    for (const Miss& miss : small_) {
      if (miss.share > limit) lines.push_back(miss.line);
    }
    return lines;
  }

 private:
  struct Miss {
    Index line;
    double share;
  };

  Indices lines_;
  std::vector<Miss> small_;
  bool ignores_datum_ = false;
};

// Once noise is set to zero, the constraints that it touched must still hold this well.
inline constexpr double kDisturbance = 1e-4;
// Noise does not hang together over longer chains.
inline constexpr int kMostSweeps = 40;

}  // namespace linprog::core
