#include "ipm/ordering/contest.h"

#include <algorithm>
#include <chrono>
#include <condition_variable>
#include <mutex>

namespace linprog::core {
namespace {

struct Outdone {};

class Contest {
 public:
  Contest(std::span<const Entrant> entrants, double cost_to_beat)
      : entrants_(entrants), costs_(entrants.size()), cost_to_beat_(cost_to_beat) {}

  void take_entrants(Monitor& monitor) {
    for (Index k = next_++; k < size_of(entrants_); k = next_++) record(k, attempt(k, monitor));
  }

  // The owner's monitor alone knows the callbacks, so it is asked until the others are done.
  void wait_for_others(Monitor& monitor) {
    constexpr std::chrono::milliseconds kBetweenPolls{5};
    const auto is_over = [this] { return settled_ == size_of(entrants_) || abandoned; };
    for (;; monitor.poll("ordering")) {
      std::unique_lock lock(mutex_);
      if (recorded_.wait_for(lock, kBetweenPolls, is_over)) return;
    }
  }

  std::atomic<bool> abandoned = false;
  std::optional<Index> winner;

 private:
  double attempt(Index k, Monitor& monitor) {
    if (cost_to_beat_ <= entrants_[k].worth_above) return kInfinity;
    Attempt attempt(monitor, cost_to_beat_, entrants_[k].worth_above);
    try {
      entrants_[k].run(attempt);
    } catch (const Outdone&) {
      return kInfinity;
    }
    return attempt.highest_cost();
  }

  // A result counts against others only once all before it are known.
  void record(Index k, double cost) {
    const std::lock_guard lock(mutex_);
    costs_[k] = cost;
    for (; settled_ < size_of(costs_) && costs_[settled_]; ++settled_) {
      const double found = costs_[settled_].value_or(kInfinity);
      if (cost_to_beat_ <= std::max(found, entrants_[settled_].worth_above)) continue;
      cost_to_beat_ = found;
      winner = settled_;
    }
    recorded_.notify_one();
  }

  std::span<const Entrant> entrants_;
  std::vector<std::optional<double>> costs_;
  std::atomic<double> cost_to_beat_;
  std::atomic<Index> next_ = 0;
  Index settled_ = 0;
  std::mutex mutex_;
  std::condition_variable recorded_;
};

}  // namespace

void Attempt::poll() {
  monitor_.poll("ordering");
  costs_at_least(0);
}

void Attempt::costs_at_least(double cost) {
  highest_cost_ = std::max(highest_cost_, handicap_ * cost);
  if (cost_to_beat_ != nullptr && *cost_to_beat_ <= std::max(highest_cost_, worth_above_)) {
    throw Outdone{};
  }
}

std::optional<Index> hold_contest(std::span<const Entrant> entrants, double cost_to_beat,
                                  Workers& workers, Monitor& monitor) {
  Contest contest(entrants, cost_to_beat);
  const Monitor for_others = monitor.in_background(contest.abandoned);
  workers.run(std::min(workers.size(), size_of(entrants)), [&](int task) {
    try {
      if (task == 0) {
        contest.take_entrants(monitor);
        contest.wait_for_others(monitor);
      } else {
        Monitor own = for_others;
        contest.take_entrants(own);
      }
    } catch (const Stopped& stopped) {
      // Whoever gave the contest up has the true reason.
      if (!contest.abandoned.exchange(true) || stopped.outcome != Outcome::interrupted) throw;
    } catch (...) {
      contest.abandoned = true;
      throw;
    }
  });
  return contest.winner;
}

}  // namespace linprog::core
