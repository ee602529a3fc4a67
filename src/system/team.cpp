#include "system/team.h"

#include <algorithm>
#include <system_error>
#include <utility>

namespace linprog::core {
namespace {

// Waking a sleeping thread costs more than many jobs take, so a member first yields this often,
// which lasts about a millisecond.
constexpr int kYieldsBeforeSleep = 2000;

// Under a limit on the address space a worker costs its stack, and the 64 MiB that glibc sets aside
// for its heap. The workers get a quarter of what is left, at most.
int affordable_workers(int wanted) {
  constexpr std::size_t kWorkerBytes = std::size_t{72} << 20U;
  while (wanted > 0 && !has_address_space(4 * kWorkerBytes * wanted)) wanted = wanted * 3 / 4;
  return wanted;
}

}  // namespace

Team::Team(int wanted_size) {
  const int workers = affordable_workers(std::max(wanted_size - 1, 0));
  workers_.reserve(workers);
  try {
    for (int member = 1; member <= workers; ++member) {
      workers_.emplace_back([this, member] { serve(member); });
    }
  } catch (const std::system_error&) {
    return;
  } catch (const std::bad_alloc&) {
    return;
  }
}

Team::~Team() {
  job_ = nullptr;
  ++round_;
  announce();
  for (std::thread& worker : workers_) worker.join();
}

void Team::run(const std::function<void(int)>& job) {
  if (workers_.empty()) return job(0);
  job_ = &job;
  unfinished_ = size() - 1;
  ++round_;
  announce();
  perform(0);
  wait_until([this] { return unfinished_ == 0; });
  if (failure_) std::rethrow_exception(std::exchange(failure_, nullptr));
}

void Team::serve(int member) {
  for (unsigned served = 0;; ++served) {
    wait_until([&] { return round_ != served; });
    if (job_ == nullptr) return;
    perform(member);
    if (--unfinished_ == 0) announce();
  }
}

void Team::perform(int member) noexcept {
  try {
    (*job_)(member);
  } catch (...) {
    const std::lock_guard lock(mutex_);
    if (!failure_ || member == 0) failure_ = std::current_exception();
  }
}

template <class Condition>
void Team::wait_until(Condition condition) {
  for (int yields = 0; yields < kYieldsBeforeSleep; ++yields) {
    if (condition()) return;
    std::this_thread::yield();
  }
  std::unique_lock lock(mutex_);
  changed_.wait(lock, condition);
}

void Team::announce() {
  const std::lock_guard lock(mutex_);
  changed_.notify_all();
}

}  // namespace linprog::core
