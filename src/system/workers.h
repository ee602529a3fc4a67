#pragma once

#include <atomic>
#include <condition_variable>
#include <exception>
#include <functional>
#include <mutex>
#include <thread>
#include <vector>

namespace linprog::core {

// Threads that help their owner with many short jobs. A job is over when its tasks are, whoever did
// them; so it never waits for a thread that sleeps or has lost its core.
class Workers {
 public:
  // `threads` counts the owner. The others start with the first job that has tasks for them; if one
  // cannot, there are fewer. As many as `cores_taken` says, at the start of a job, stay out of it.
  explicit Workers(int threads, const std::atomic<int>* cores_taken = nullptr)
      : size_(threads), cores_taken_(cores_taken) {}
  ~Workers();
  Workers(const Workers&) = delete;
  Workers& operator=(const Workers&) = delete;

  int size() const { return size_; }
  // Starts the threads now, and returns how many there are. So many tasks may wait for one another.
  int start();

  // Calls task(0) to task(count - 1), the first on the owner's thread and the others in any order.
  // Then it rethrows what a task threw. A task may not call run().
  template <class Task>
  void run(int count, const Task& task) {
    if (count > 1 && free_threads() > 1) return share(count, std::cref(task));
    for (int index = 0; index < count; ++index) task(index);
  }

 private:
  // A thread takes its own tasks first, so that it meets the same data in every job.
  struct alignas(64) Seat {
    std::atomic<int> tasks_left = 0;
    int end = 0;
    std::atomic<bool> sleeps = false;
    std::condition_variable woken;
    std::thread thread;
  };

  int free_threads() const { return size_ - (cores_taken_ != nullptr ? cores_taken_->load() : 0); }
  void share(int count, const std::function<void(int)>& task);
  void serve(int member);
  void take_tasks(int member);
  void perform(int index) noexcept;

  int size_;
  const std::atomic<int>* cores_taken_;
  std::vector<Seat> seats_;
  int members_ = 0;  // the owner and the threads that started
  const std::function<void(int)>* task_ = nullptr;
  std::atomic<int> unfinished_ = 0;
  std::atomic<bool> dismissed_ = false;
  std::mutex mutex_;
  std::exception_ptr failure_;
};

}  // namespace linprog::core
