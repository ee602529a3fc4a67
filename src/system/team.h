#pragma once

#include <atomic>
#include <condition_variable>
#include <exception>
#include <functional>
#include <mutex>
#include <thread>
#include <vector>

#include "system/resources.h"

namespace linprog::core {

// The calling thread and some workers, which live as long as the team does.
class Team {
 public:
  // If a thread cannot start, or memory is short, the team is smaller.
  explicit Team(int wanted_size);
  ~Team();
  Team(const Team&) = delete;
  Team& operator=(const Team&) = delete;

  int size() const { return static_cast<int>(workers_.size()) + 1; }

  // Calls job(member) on every member at once, the caller being member 0, and waits for all of
  // them. Then it rethrows what a member threw.
  void run(const std::function<void(int)>& job);

 private:
  void serve(int member);
  void perform(int member) noexcept;
  template <class Condition>
  void wait_until(Condition condition);
  void announce();

  std::vector<std::thread> workers_;
  std::mutex mutex_;
  std::condition_variable changed_;
  const std::function<void(int)>* job_ = nullptr;  // null dismisses the workers
  std::atomic<unsigned> round_ = 0;
  std::atomic<int> unfinished_ = 0;
  std::exception_ptr failure_;
};

}  // namespace linprog::core
