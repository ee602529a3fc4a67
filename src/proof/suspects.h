#pragma once

#include <functional>
#include <optional>
#include <utility>
#include <vector>
#include "proof/resolution.h"

namespace linprog::core {

// The constraints of the problem, or of its dual, that an answer misses by more than rounding.
//
// A miss is harmless if it is tiny beside the constraint's own terms. It is also harmless if all
// of those terms are noise: if they can be set to zero, with all that hangs on them, and no datum
// is left unmet (after Oettli and Prager, 1964). Neither test depends on units.
class Suspects {
 public:
  // `values` are x or y. The other two also say what is tiny; each is called at most once, and only
  // if that matters.
  Suspects(const Vector& values, std::function<double()> harmless_share,
           std::function<std::optional<SmallTerms>()> small_terms)
      : values_(values),
        harmless_share_(std::move(harmless_share)),
        find_small_terms_(std::move(small_terms)) {}

  // `datum` is the side or the cost that is missed, and counts among the terms.
  void consider(Index line, double miss, double terms, double datum);
  void add(Index line, double miss);

  bool ignores_datum() const { return ignores_datum_; }
  // Those whose terms must be noise.
  const Indices& lines() const { return lines_; }
  // For a constraint that clearing the noise has touched. The misses may have come to rest in it.
  bool is_disturbed(double miss, double terms, double datum);

  // Noise does not hang together over longer chains.
  static constexpr int kMostSweeps = 40;

 private:
  bool is_tiny(double miss, double terms);

  const Vector& values_;
  std::function<double()> harmless_share_;
  std::function<std::optional<SmallTerms>()> find_small_terms_;
  std::optional<double> share_, beside_chains_;
  std::optional<SmallTerms> small_terms_;
  Indices lines_;
  double largest_miss_ = 0;
  bool ignores_datum_ = false;
};

}  // namespace linprog::core
