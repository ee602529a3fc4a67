#include "simplex/shared/line_search.h"

namespace linprog::core {
namespace {

// A shorter step is preferred to a pivot below this share of the largest on the way, or below 1.
constexpr double kAcceptablePivotShare = 0.1;

// Like std::partition, but without a branch on the test, which would be mispredicted half the time.
template <class Test>
size_t move_to_front(std::span<Breakpoint> points, Test test) {
  size_t count = 0;
  for (Breakpoint& point : points) {
    const bool passes = test(point);
    std::swap(point, points[count]);
    count += static_cast<size_t>(passes);
  }
  return count;
}

double total_drop(std::span<const Breakpoint> points) {
  double total = 0;
  for (const Breakpoint& point : points) total += point.drop;
  return total;
}

}  // namespace

std::optional<Breakpoint> LineSearch::finish() {
  const auto longest = narrow();
  if (!longest) return std::nullopt;
  const Breakpoint chosen = best_pivot_near(*longest);
  const double end = std::min(chosen.step, *longest);
  passed_ = move_to_front(points_, [&](const Breakpoint& p) { return p.step < end; });
  return chosen;
}

// Shortens the reach to what the breakpoints so far allow, and returns where they spend the slope.
std::optional<double> LineSearch::narrow() {
  drop_unreachable();
  const auto longest = step_that_spends_slope();
  if (longest) {
    for (const Breakpoint& p : points_) {
      reach_ = std::min(reach_, p.step < *longest ? kFarthest : relaxed(p));
    }
    drop_unreachable();
  }
  narrow_at_ = 3 * points_.size() + kFirstNarrowing;
  return longest;
}

void LineSearch::drop_unreachable() {
  size_t count = 0;
  for (const Breakpoint& point : points_) {
    points_[count] = point;
    count += static_cast<size_t>(point.step <= reach_);
  }
  points_.resize(count);
}

// A weighted median, by quickselect.
std::optional<double> LineSearch::step_that_spends_slope() {
  std::span<Breakpoint> open = points_;
  double slope = slope_;
  std::optional<double> enough;
  while (!open.empty()) {
    const double trial = open[open.size() / 2].step;
    const size_t before = move_to_front(open, [&](const Breakpoint& p) { return p.step < trial; });
    const double drop_before = total_drop(open.first(before));
    if (before > 0 && drop_before >= slope) {
      enough = trial;
      open = open.first(before);
      continue;
    }
    open = open.subspan(before);
    const size_t at = move_to_front(open, [&](const Breakpoint& p) { return !(p.step > trial); });
    slope -= drop_before + total_drop(open.first(at));
    if (!(slope > 0)) return trial;
    open = open.subspan(at);
  }
  return enough;
}

Breakpoint LineSearch::best_pivot_near(double step) const {
  Breakpoint best{.id = 0, .step = 0, .rate = 0, .drop = 0};
  double largest = 0;
  for (const Breakpoint& p : points_) {
    largest = std::max(largest, p.rate);
    if (p.rate > best.rate && relaxed(p) >= step) best = p;
  }
  const double acceptable = std::min(kAcceptablePivotShare * largest, 1.0);
  if (best.rate >= acceptable) return best;
  best.step = -1;
  for (const Breakpoint& p : points_) {
    if (p.rate >= acceptable && p.step > best.step) best = p;
  }
  return best;
}

}  // namespace linprog::core
