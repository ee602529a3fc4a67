#pragma once

#include <algorithm>
#include <cstdint>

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

}  // namespace linprog::core
