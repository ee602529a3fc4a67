#pragma once

#include <atomic>
#include <chrono>
#include <optional>
#include <string>

#include "model/options.h"
#include "model/solution.h"

namespace linprog::core {

// Thrown out of a phase that has no point to return.
struct Stopped {
  Outcome outcome;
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
  // For another thread: the same clock, but no log and no callback.
  Monitor in_background(const std::atomic<bool>& cancelled) const;
  // For a problem whose figures would mean nothing to the caller.
  Monitor without_log() const;

  // Checks MaxTime and calls the progress callback.
  std::optional<Outcome> reason_to_stop(Progress progress);
  // The same, but throws Stopped.
  void poll(const char* phase);
  bool is_cancelled() const { return cancelled_ != nullptr && *cancelled_; }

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
};

}  // namespace linprog::core
