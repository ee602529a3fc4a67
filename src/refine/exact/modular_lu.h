#pragma once

#include <cstdint>
#include <vector>
#include "refine/effort.h"
#include "refine/integer_problem.h"

namespace linprog::core {

using Residue = std::uint64_t;
using Residues = std::vector<Residue>;

// A prime below 2^62 whose bits have no pattern, so that no model's determinant is its multiple.
inline constexpr Residue kPrime = 0x2f3a9c5d71b4e645;

// The factors of a basis modulo that prime. Any nonzero pivot will do, so sparsity alone chooses.
class ModularLu {
 public:
  // `basic` lists any number of variables. Those that depend on others are taken out, and slacks
  // fill it up. Throws Stopped.
  ModularLu(const IntegerProblem& problem, Indices& basic, Effort& effort);

  // From a vector by rows to one by positions in `basic`, and the reverse. Each spoils its input.
  void solve(Residues& right_side, Residues& x) const;
  void solve_transposed(Residues& right_side, Residues& y) const;

  std::int64_t entries() const {
    return std::ssize(lower_) + std::ssize(upper_) + std::ssize(pivots_);
  }

 private:
  struct Entry {
    Index index;
    Residue value;
  };
  struct Pivot {
    Index row, position;
    Residue inverse;
    std::size_t lower_end, upper_end;
  };
  class Elimination;

  std::vector<Pivot> pivots_;  // after a first one that marks the starts
  std::vector<Entry> lower_, upper_;
};

}  // namespace linprog::core
