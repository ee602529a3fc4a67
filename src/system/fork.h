// A child of fork has its parent's memory, but only one of its threads.
#pragma once

#include <atomic>
#include <cstdint>

namespace linprog::core {

// Has each later fork call these, on a system that forks. Any may be null.
void around_fork(void (*before)(), void (*in_parent)(), void (*in_child)());

// Counts the calls that are working on an object. A child of fork forgets those of its parent,
// which will never end there, unless it was forked from within a call.
class RunningCalls {
 public:
  void begin();
  void end();
  bool any() const;

 private:
  std::atomic<std::uint64_t> state_ = 0;  // the process's generation, and below it the count
};

}  // namespace linprog::core
