#pragma once

#include <cstdint>
#include "model/monitor.h"

namespace linprog::core {

// Counts the work of exact arithmetic, in steps of a few nanoseconds, and asks the monitor now and
// then. Beyond its limits the work ends as stalled.
class Effort {
 public:
  Effort(Monitor& monitor, double limit, double limit_of_pivot = kInfinity)
      : monitor_(monitor), limit_(limit), limit_of_pivot_(limit_of_pivot) {}

  void begin_pivot() { spent_before_pivot_ = spent_; }

  // Throws Stopped.
  void spend(std::int64_t steps) {
    constexpr std::int64_t kStepsBetweenPolls = 200'000;
    spent_ += steps;
    if (spent_ < next_poll_) return;
    next_poll_ = spent_ + kStepsBetweenPolls;
    monitor_.poll("exact");
    if (static_cast<double>(spent_) > limit_ ||
        static_cast<double>(spent_ - spent_before_pivot_) > limit_of_pivot_)
      throw Stopped{Outcome::stalled};
  }

 private:
  Monitor& monitor_;
  double limit_, limit_of_pivot_;
  std::int64_t spent_ = 0, spent_before_pivot_ = 0, next_poll_ = 0;
};

}  // namespace linprog::core
