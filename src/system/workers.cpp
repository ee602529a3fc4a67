#include "system/workers.h"

#include <algorithm>
#include <cstdint>
#include <system_error>
#include <utility>

#include "system/resources.h"

namespace linprog::core {
namespace {

// Waking a thread costs more than many jobs take, so one that is idle first yields for about a
// millisecond.
constexpr int kIdleYields = 2000;
// Under a limit on the address space, a thread starts only if its stack and heap are a small part
// of what is left.
constexpr std::size_t kRoomForThread = std::size_t{288} << 20U;

}  // namespace

Workers::~Workers() {
  if (members_ < 2) return;
  {
    const std::lock_guard lock(mutex_);
    dismissed_ = true;
    for (Seat& seat : seats_) seat.woken.notify_one();
  }
  for (int member = 1; member < members_; ++member) seats_[member].thread.join();
}

int Workers::start() {
  if (members_ > 0) return members_;
  seats_ = std::vector<Seat>(size_);
  try {
    for (members_ = 1; members_ < size_ && has_address_space(members_ * kRoomForThread);) {
      seats_[members_].thread = std::thread(&Workers::serve, this, members_);
      ++members_;
    }
  } catch (const std::system_error&) {
    return members_;
  } catch (const std::bad_alloc&) {
    return members_;
  }
  return members_;
}

void Workers::share(int count, const std::function<void(int)>& task) {
  const int members = std::clamp(free_threads(), 1, std::min(start(), count));
  task_ = &task;
  unfinished_ = count;
  for (int member = members - 1, end = count; member >= 0; --member) {
    const int begin = std::max(1, static_cast<int>(std::int64_t{count} * member / members));
    Seat& seat = seats_[member];
    seat.end = end;
    seat.tasks_left = end - begin;
    end = begin;
    if (!seat.sleeps) continue;
    const std::lock_guard lock(mutex_);
    seat.woken.notify_one();
  }
  perform(0);
  take_tasks(0);
  while (unfinished_ > 0) std::this_thread::yield();
  if (failure_) std::rethrow_exception(std::exchange(failure_, nullptr));
}

void Workers::serve(int member) {
  Seat& seat = seats_[member];
  const auto is_called = [&] { return seat.tasks_left > 0 || dismissed_; };
  while (!dismissed_) {
    for (int yields = 0; yields < kIdleYields && !is_called(); ++yields) std::this_thread::yield();
    if (!is_called()) {
      std::unique_lock lock(mutex_);
      seat.sleeps = true;
      // Any call ends the sleep, even if others have taken its tasks: the next is not far off.
      if (!is_called()) seat.woken.wait(lock);
      seat.sleeps = false;
    }
    take_tasks(member);
  }
}

// A job cannot end while a task is held, so its holder may read the job's data.
void Workers::take_tasks(int member) {
  for (int step = 0; step < size_; ++step) {
    Seat& seat = seats_[(member + step) % size_];
    for (int left = seat.tasks_left; left > 0;) {
      if (!seat.tasks_left.compare_exchange_weak(left, left - 1)) continue;
      perform(seat.end - left);
      left = seat.tasks_left;
    }
  }
}

void Workers::perform(int index) noexcept {
  try {
    (*task_)(index);
  } catch (...) {
    const std::lock_guard lock(mutex_);
    if (!failure_ || index == 0) failure_ = std::current_exception();
  }
  --unfinished_;
}

}  // namespace linprog::core
