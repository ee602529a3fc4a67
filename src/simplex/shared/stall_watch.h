#pragma once

#include <algorithm>
#include <cstdint>

#include "presolve/tools/hashing.h"
#include "sparse/types.h"

namespace linprog::core {

// Tells a simplex method when to perturb its problem. Within the tolerances a cycle can hold steps
// that look like progress, so those only lower the count, and a very long run perturbs in any case.
class StallWatch {
 public:
  StallWatch(Index stall_length, Index variables)
      : stall_length_(stall_length), longest_run_(kStepsPerVariable * variables + kFewestSteps) {}

  // Call it after each step.
  bool calls_for_perturbation(bool is_degenerate) {
    degenerate_steps_ = is_degenerate ? degenerate_steps_ + 1 : std::max(degenerate_steps_ - 1, 0);
    if (++steps_ < longest_run_ && degenerate_steps_ < stall_length_) return false;
    steps_ = degenerate_steps_ = 0;
    return true;
  }

 private:
  // Few solves take this long.
  static constexpr std::int64_t kStepsPerVariable = 5, kFewestSteps = 1000;

  Index stall_length_, degenerate_steps_ = 0;
  std::int64_t longest_run_, steps_ = 0;
};

// Rounding errors can lead a method round and round, through a factorisation each time. This knows
// a basis that comes back, by Brent's method: it keeps one, for twice as long as the one before.
class CycleWatch {
 public:
  bool has_seen(const Indices& basic) {
    std::uint64_t key = 0;
    for (const Index j : basic) key += scramble(j);
    if (key == kept_) return true;
    if (++age_ >= span_) {
      kept_ = key;
      age_ = 0;
      span_ = std::min(2 * span_, kLongestCycle);
    }
    return false;
  }

 private:
  static constexpr int kLongestCycle = 256;

  std::uint64_t kept_ = 0;
  int age_ = 0, span_ = 1;
};

}  // namespace linprog::core
