#pragma once

#include <utility>
#include "refine/exact/modular_lu.h"

namespace linprog::core {

// Solves with a basis in fractions, by p-adic lifting (Dixon, 1982): each solve modulo the prime
// gives one more digit, until the fractions can be told from the digits. Conditioning plays no
// part.
class ExactBasis {
 public:
  // `basic` is repaired as ModularLu does it. Every call may throw Stopped.
  ExactBasis(const IntegerProblem& problem, Indices basic, Effort& effort)
      : problem_(problem),
        effort_(effort),
        basic_(std::move(basic)),
        lu_(problem, basic_, effort) {}

  const Indices& basic() const { return basic_; }

  Fractions solve(const Integers& by_rows) const { return lift(by_rows, false); }
  Fractions solve_transposed(const Integers& by_positions) const {
    return lift(by_positions, true);
  }

 private:
  Fractions lift(const Integers& right_side, bool transposed) const;
  // sums -= B x, or B'x
  template <class Number>
  void subtract_image(const std::vector<Number>& x, bool transposed, Integers& sums) const;

  const IntegerProblem& problem_;
  Effort& effort_;
  Indices basic_;
  ModularLu lu_;
};

}  // namespace linprog::core
