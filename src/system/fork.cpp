#include "system/fork.h"

#ifndef _WIN32
#include <pthread.h>
#endif

namespace linprog::core {
namespace {

constexpr std::uint64_t kGeneration = std::uint64_t{1} << 32U;

// A multiple of kGeneration, which changes only while a child has its one thread.
std::uint64_t generation = 0;
thread_local int calls_on_this_thread = 0;

[[gnu::constructor]] void count_generations() {
  around_fork(nullptr, nullptr, [] {
    if (calls_on_this_thread == 0) generation += kGeneration;
  });
}

}  // namespace

#ifdef _WIN32
void around_fork(void (*)(), void (*)(), void (*)()) {}
#else
void around_fork(void (*before)(), void (*in_parent)(), void (*in_child)()) {
  pthread_atfork(before, in_parent, in_child);
}
#endif

void RunningCalls::begin() {
  ++calls_on_this_thread;
  if (std::uint64_t inherited = state_; inherited < generation) {
    state_.compare_exchange_strong(inherited, generation);
  }
  ++state_;
}

void RunningCalls::end() {
  --state_;
  --calls_on_this_thread;
}

bool RunningCalls::any() const { return state_ > generation; }

}  // namespace linprog::core
