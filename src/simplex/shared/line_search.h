#pragma once

#include <algorithm>
#include <optional>
#include <span>
#include <vector>

#include "sparse/types.h"

namespace linprog::core {

// Where a quantity that changes along a step reaches its limit.
struct Breakpoint {
  Index id;
  double step;  // never negative
  double rate;  // how fast the quantity changes: the size of the pivot if the step ends here
  double drop;  // the slope that is lost by going past; infinite where that is forbidden
};

// The core of every ratio test. The objective improves along a step at a slope that drops at each
// breakpoint, and the step ends where the slope is spent (Fourer 1994; Maros 2003). Of the
// breakpoints within a tolerance of that place, the largest pivot is taken (Harris 1973).
class LineSearch {
 public:
  void start(double slope, double tolerance) {
    points_.clear();
    slope_ = slope;
    tolerance_ = tolerance;
    reach_ = kFarthest;
    passed_ = 0;
    narrow_at_ = kFirstNarrowing;
  }

  // No step is longer, so a breakpoint with slack > reach * rate need not be added.
  double reach() const { return reach_; }

  void add(Index id, double slack, double rate, double drop = kInfinity) {
    const double inverse = 1 / rate, step = std::max(slack, 0.0) * inverse;
    points_.push_back({id, step, rate, drop});
    reach_ = std::min(reach_, drop >= slope_ ? step + tolerance_ * inverse : kFarthest);
    if (points_.size() >= narrow_at_) narrow();
  }

  // Empty if the slope is never spent.
  std::optional<Breakpoint> finish();
  // The breakpoints that the chosen step goes past.
  std::span<const Breakpoint> passed() const { return {points_.data(), passed_}; }

 private:
  static constexpr double kFarthest = 1e100;  // finite, so that a product with 0 is 0

  static constexpr size_t kFirstNarrowing = 64;

  std::optional<double> narrow();
  void drop_unreachable();
  std::optional<double> step_that_spends_slope();
  Breakpoint best_pivot_near(double step) const;
  double relaxed(const Breakpoint& p) const { return p.step + tolerance_ / p.rate; }

  std::vector<Breakpoint> points_;
  double slope_ = 0, tolerance_ = 0, reach_ = 0;
  size_t passed_ = 0, narrow_at_ = 0;
};

}  // namespace linprog::core
