#include "ipm/ordering/separator.h"

#include <algorithm>
#include <array>
#include <queue>
#include <utility>

namespace linprog::core {
namespace {

// A part may hold this share of the graph. Slack in the balance buys much smaller separators.
constexpr double kLargestPart = 0.66;
// A pass ends after this many moves that found nothing better.
constexpr int kFruitlessMoves = 300;
constexpr double kImbalancePenalty = 0.1;
constexpr int kMostSeparatorPasses = 12;

// Moves separator nodes to one side, which pulls their neighbours on the other side in. A pass
// also makes moves that lose, and then returns to the best state that it saw.
class Separation {
 public:
  // Of each edge in the cut, the end with more such edges goes into the separator.
  Separation(const Graph& graph, Sides halves)
      : graph_(graph), side_(std::move(halves)), gain_(graph.nodes()) {
    Indices crossings(graph.nodes(), 0);
    for (Index node = 0; node < graph.nodes(); ++node) {
      for (const Index other : graph.neighbours(node))
        crossings[node] += side_[other] != side_[node] ? 1 : 0;
    }
    for (Index node = 0; node < graph.nodes(); ++node) {
      if (crossings[node] == 0) continue;
      for (const Index other : graph.neighbours(node)) {
        if (side_[node] == kSeparator || side_[other] != opposite(side_[node])) continue;
        side_[crossings[other] > crossings[node] ? other : node] = kSeparator;
      }
    }
    for (const Side side : side_) ++load_[side];
  }

  void refine() {
    Side to = load_[kLeft] < load_[kRight] ? kLeft : kRight;
    for (int pass = 0, idle = 0; pass < kMostSeparatorPasses && idle < 2; ++pass) {
      idle = improve_towards(to) ? 0 : idle + 1;
      to = opposite(to);
    }
  }

  // The separator's size, with a mild penalty on imbalance.
  double badness() const {
    const double larger = std::max(load_[kLeft], load_[kRight]);
    const double smaller = std::min(load_[kLeft], load_[kRight]);
    return (load_[kSeparator] + 0.5) * (1 + kImbalancePenalty * larger / (smaller + 1));
  }

  Sides take_sides() { return std::move(side_); }

 private:
  void place(Index node, Side side) {
    --load_[side_[node]];
    ++load_[side];
    side_[node] = side;
  }

  void enter_separator(Index node, Side from, bool updates_neighbours) {
    Index gain = 1;
    for (const Index other : graph_.neighbours(node)) {
      gain -= side_[other] == from ? 1 : 0;
      if (updates_neighbours && side_[other] == kSeparator)
        candidates_.emplace(++gain_[other], other);
    }
    gain_[node] = gain;
    candidates_.emplace(gain, node);
  }

  bool improve_towards(Side to) {
    candidates_ = {};
    for (Index node = 0; node < graph_.nodes(); ++node) {
      if (side_[node] == kSeparator) enter_separator(node, opposite(to), false);
    }
    const double at_start = badness();
    double best = at_start;
    const Index hopeless = 2 * load_[kSeparator] + kFruitlessMoves;
    for (int fruitless = 0; !candidates_.empty() && fruitless < kFruitlessMoves;) {
      const auto [gain, node] = candidates_.top();
      candidates_.pop();
      if (side_[node] != kSeparator || gain != gain_[node]) continue;
      if (load_[to] > kLargestPart * graph_.nodes() || load_[kSeparator] > hopeless) break;
      move(node, to);
      ++fruitless;
      if (badness() >= best) continue;
      best = badness();
      fruitless = 0;
      undo_.clear();
    }
    for (; !undo_.empty(); undo_.pop_back()) place(undo_.back().first, undo_.back().second);
    return best < at_start;
  }

  void move(Index node, Side to) {
    const Side from = opposite(to);
    undo_.emplace_back(node, kSeparator);
    place(node, to);
    for (const Index other : graph_.neighbours(node)) {
      if (side_[other] != from) continue;
      undo_.emplace_back(other, from);
      place(other, kSeparator);
      enter_separator(other, from, true);
    }
  }

  const Graph& graph_;
  Sides side_;
  Indices gain_;
  std::array<Index, 3> load_{};
  std::priority_queue<std::pair<Index, Index>> candidates_;  // with entries that are out of date
  std::vector<std::pair<Index, Side>> undo_;
};

}  // namespace

Sides find_separator(const Graph& graph, Attempt& attempt) {
  std::minstd_rand random(graph.nodes());
  Separation separation(graph, bisect(graph, random, attempt));
  separation.refine();
  return separation.take_sides();
}

}  // namespace linprog::core
