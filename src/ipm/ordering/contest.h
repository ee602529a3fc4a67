// Tries ways to factorise side by side, and cuts short those that cannot win. The winner is the one
// that trying them in turn would give, whatever the threads and their timing.
#pragma once

#include <atomic>
#include <functional>
#include <optional>
#include <span>

#include "model/monitor.h"
#include "sparse/types.h"
#include "system/workers.h"

namespace linprog::core {

// An entrant's link to the contest. Both calls leave by an exception if the attempt is of no more
// use, or the solve is stopped.
class Attempt {
 public:
  // Outside any contest.
  explicit Attempt(Monitor& monitor) : monitor_(monitor) {}
  Attempt(Monitor& monitor, const std::atomic<double>& cost_to_beat, double worth_above)
      : monitor_(monitor), cost_to_beat_(&cost_to_beat), worth_above_(worth_above) {}

  void poll();
  // Tells of a lower bound on the cost of an iteration.
  void costs_at_least(double cost);

  // From here on, costs count this many times.
  void handicap(double factor) { handicap_ = factor; }
  double highest_cost() const { return highest_cost_; }

 private:
  Monitor& monitor_;
  const std::atomic<double>* cost_to_beat_ = nullptr;
  double worth_above_ = 0, handicap_ = 1, highest_cost_ = 0;
};

struct Entrant {
  // It is tried only if the best before it costs more than this.
  double worth_above;
  // The highest cost that it tells the attempt is its result.
  std::function<void(Attempt&)> run;
};

// The cheapest entrant, if any beats the given cost. Throws Stopped.
std::optional<Index> hold_contest(std::span<const Entrant> entrants, double cost_to_beat,
                                  Workers& workers, Monitor& monitor);

}  // namespace linprog::core
