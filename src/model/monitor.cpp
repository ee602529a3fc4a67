#include "model/monitor.h"

#include <cstdio>
#include <utility>

#include <fmt/core.h>

namespace linprog::core {

Monitor::Monitor(const Options& options)
    : options_(&options),
      max_time_(options.max_time),
      shows_iterations_(options.display == Display::iter) {}

Monitor Monitor::cancellable(const std::atomic<bool>& cancelled) const {
  Monitor copy = *this;
  copy.cancelled_ = &cancelled;
  return copy;
}

Monitor Monitor::in_background(const std::atomic<bool>& cancelled) const {
  Monitor copy = cancellable(cancelled);
  copy.options_ = nullptr;
  copy.shows_iterations_ = false;
  copy.may_go_on_ = nullptr;
  return copy;
}

Monitor Monitor::without_log() const {
  Monitor copy = *this;
  copy.shows_iterations_ = false;
  return copy;
}

void Monitor::join_race(const std::atomic<int>& cores_taken, RaceRule may_go_on) {
  workload_ = {};
  cores_taken_ = &cores_taken;
  may_go_on_ = std::move(may_go_on);
}

std::optional<Outcome> Monitor::reason_to_stop(Progress progress) {
  if (stop_) return stop_;
  if (may_go_on_) is_out_of_race_ = !may_go_on_(workload_, progress.iterations);
  const bool has_callback = options_ != nullptr && options_->progress;
  if (has_callback || max_time_ < kInfinity) progress.seconds = seconds();
  if (progress.seconds >= max_time_) {
    stop_ = Outcome::time_limit;
  } else if (is_cancelled() || (has_callback && options_->progress(progress))) {
    stop_ = Outcome::interrupted;
  }
  return stop_;
}

void Monitor::poll(const char* phase) {
  if (const auto outcome = reason_to_stop({.phase = phase})) throw Stopped{*outcome};
}

void Monitor::log_iteration(const Progress& progress) {
  if (!shows_iterations_) return;
  if (logged_phase_ != progress.phase) {
    logged_phase_ = progress.phase;
    log(logged_phase_);
    log(fmt::format("{:>9} {:>17} {:>14} {:>14} {:>9}", "iteration", "objective", "primal infeas",
                    "dual infeas", "seconds"));
  }
  log(fmt::format("{:9} {:17.9e} {:14.3e} {:14.3e} {:9.3f}", progress.iterations,
                  progress.objective, progress.primal_infeasibility, progress.dual_infeasibility,
                  seconds()));
}

void Monitor::diagnose(const std::string& line) const {
  if (shows_diagnostics()) log(line);
}

void Monitor::log(const std::string& line) const {
  if (options_ == nullptr) return;
  if (options_->log) {
    options_->log(line);
  } else {
    std::puts(line.c_str());
    std::fflush(stdout);
  }
}

double Monitor::seconds() const {
  return std::chrono::duration<double>(Clock::now() - started_).count();
}

}  // namespace linprog::core
