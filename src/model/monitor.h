#pragma once

#include <algorithm>
#include <atomic>
#include <chrono>
#include <functional>
#include <optional>
#include <string>

#include "model/options.h"
#include "model/solution.h"

namespace linprog::core {

// Thrown out of a phase that has no point to return.
struct Stopped {
  Outcome outcome;
};

// A method's work, in units of about a nanosecond on one core. It is counted, never measured.
struct Workload {
  double done = 0;
  double promised = 0;  // the most that the method has said it would need at least
  double expected = 0;  // its guess at the whole before it started, if it has one
};

// A solve's clock, stop conditions and log. One thread uses it. Once it has said stop, it always
// does. Asking costs a look at the clock, so a loop asks about once a millisecond or less often.
class Monitor {
 public:
  // Silent, and never stops.
  Monitor() = default;
  // Starts the clock. `options` must outlive the monitor.
  explicit Monitor(const Options& options);

  // The same clock and callbacks, and `cancelled` stops it too.
  Monitor cancellable(const std::atomic<bool>& cancelled) const;
  // For another thread: the same clock, but no log, no callback and no race.
  Monitor in_background(const std::atomic<bool>& cancelled) const;
  // For a problem whose figures would mean nothing to the caller.
  Monitor without_log() const;

  // Checks MaxTime and calls the progress callback.
  std::optional<Outcome> reason_to_stop(Progress progress);
  // The same, but throws Stopped.
  void poll(const char* phase);
  bool is_cancelled() const { return is_out_of_race_ || (cancelled_ != nullptr && *cancelled_); }

  // Work that was done, and work that is sure to follow.
  void count_work(double done, double ahead = 0) {
    workload_.done += done;
    workload_.promised = std::max(workload_.promised, workload_.done + ahead);
  }
  void expect_work(double whole) { workload_.expected = whole; }
  const Workload& workload() const { return workload_; }

  // Counts from zero. Each poll then shows the workload and the iterations to `may_go_on`, which
  // can cancel the method. `cores_taken` is how many of the threads its rivals use at the time.
  using RaceRule = std::function<bool(const Workload&, std::int64_t iterations)>;
  void join_race(const std::atomic<int>& cores_taken, RaceRule may_go_on);
  bool is_racing() const { return cores_taken_ != nullptr; }
  // Null outside a race.
  const std::atomic<int>* cores_taken() const { return cores_taken_; }

  // Whether Display is iter. Costly figures for the log are computed only then.
  bool shows_iterations() const { return shows_iterations_; }
  // Whether the log or the progress callback would see those figures.
  bool is_watched() const {
    return shows_iterations_ || (options_ != nullptr && options_->progress);
  }
  // With Display=iter, prints a row of the table, under a heading if the phase is new.
  void log_iteration(const Progress& progress);
  // Prints the line if Diagnostics is on.
  void diagnose(const std::string& line) const;
  bool shows_diagnostics() const { return options_ != nullptr && options_->diagnostics; }
  void log(const std::string& line) const;

  double seconds() const;

 private:
  using Clock = std::chrono::steady_clock;

  const Options* options_ = nullptr;
  const std::atomic<bool>* cancelled_ = nullptr;
  Clock::time_point started_ = Clock::now();
  double max_time_ = kInfinity;
  bool shows_iterations_ = false;
  std::optional<Outcome> stop_;
  std::string logged_phase_;
  Workload workload_;
  RaceRule may_go_on_;
  const std::atomic<int>* cores_taken_ = nullptr;
  bool is_out_of_race_ = false;
};

}  // namespace linprog::core
