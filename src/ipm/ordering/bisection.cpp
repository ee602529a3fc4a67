#include "ipm/ordering/bisection.h"

#include <algorithm>
#include <array>
#include <queue>
#include <utility>

namespace linprog::core {
namespace {

// A graph this small is split directly, from several starts.
constexpr Index kCoarsestNodes = 60;
constexpr int kStarts = 4;
// A part may hold this share of the graph.
constexpr double kHeaviestPart = 0.6;
// A pass ends after this many moves that found nothing better.
constexpr int kFruitlessSwitches = 50;
constexpr int kMostCutPasses = 4;

// Moves nodes across the cut, best gain first. A pass also makes moves that lose, and then returns
// to the best state that it saw (Fiduccia and Mattheyses, 1982).
class Cut {
 public:
  Cut(const WeightedGraph& weighted, Sides sides)
      : weighted_(weighted), side_(std::move(sides)), gain_(side_.size()), span_(side_.size()) {
    const Graph& graph = weighted.graph;
    for (Index node = 0; node < graph.nodes(); ++node) {
      Index outside = 0;
      for (Index k = graph.start[node]; k < graph.start[node + 1]; ++k) {
        outside += side_[graph.adjacent[k]] != side_[node] ? weighted.edge_weight[k] : 0;
        span_[node] += weighted.edge_weight[k];
      }
      gain_[node] = 2 * outside - span_[node];
      size_ += side_[node] == kLeft ? outside : 0;
      load_[side_[node]] += weighted.node_weight[node];
    }
    limit_ = static_cast<Index>(kHeaviestPart * (load_[kLeft] + load_[kRight]));
  }

  // With all nodes on the right, grows the left part from the seed by the cheapest moves.
  void grow_from(Index seed) {
    const Index nodes = size_of(side_);
    is_locked_.assign(nodes, false);
    while (load_[kLeft] < load_[kRight]) {
      while (side_[seed] == kLeft) seed = (seed + 1) % nodes;
      const Index best = best_of(kRight);
      move(best >= 0 ? best : seed, true);
    }
  }

  void refine() {
    for (int pass = 0; pass < kMostCutPasses && improve(); ++pass) continue;
  }

  Index size() const { return size_; }
  Sides take_sides() { return std::move(side_); }

 private:
  Index best_of(Side side) {
    for (auto& queue = candidates_[side]; !queue.empty(); queue.pop()) {
      const auto [gain, node] = queue.top();
      if (!is_locked_[node] && gain == gain_[node]) return node;
    }
    return -1;
  }

  Index choose() {
    Index choice = -1;
    for (const Side side : {kLeft, kRight}) {
      const Index node = best_of(side);
      if (node < 0 || load_[opposite(side)] + weighted_.node_weight[node] > limit_) continue;
      if (choice < 0 || gain_[node] > gain_[choice]) choice = node;
    }
    return choice;
  }

  void move(Index node, bool queues_neighbours) {
    const Side from = std::exchange(side_[node], opposite(side_[node]));
    load_[from] -= weighted_.node_weight[node];
    load_[opposite(from)] += weighted_.node_weight[node];
    size_ -= gain_[node];
    gain_[node] = -gain_[node];
    is_locked_[node] = true;
    const Graph& graph = weighted_.graph;
    for (Index k = graph.start[node]; k < graph.start[node + 1]; ++k) {
      const Index other = graph.adjacent[k];
      gain_[other] += (side_[other] == from ? 2 : -2) * weighted_.edge_weight[k];
      if (queues_neighbours && !is_locked_[other])
        candidates_[side_[other]].emplace(gain_[other], other);
    }
  }

  bool improve() {
    is_locked_.assign(side_.size(), false);
    candidates_ = {};
    for (Index node = 0; node < size_of(side_); ++node) {
      if (gain_[node] > -span_[node]) candidates_[side_[node]].emplace(gain_[node], node);
    }
    const Index at_start = size_;
    Index best = size_;
    Indices since_best;
    for (Index node = choose(); node >= 0 && size_of(since_best) < kFruitlessSwitches;
         node = choose()) {
      move(node, true);
      since_best.push_back(node);
      if (size_ >= best) continue;
      best = size_;
      since_best.clear();
    }
    for (const Index node : since_best) move(node, false);
    return best < at_start;
  }

  const WeightedGraph& weighted_;
  Sides side_;
  Indices gain_, span_;  // span: the weight of all of a node's edges
  std::vector<bool> is_locked_;
  std::array<Index, 2> load_{};
  Index size_ = 0, limit_ = 0;
  std::array<std::priority_queue<std::pair<Index, Index>>, 2> candidates_;  // some are out of date
};

Sides bisect_directly(const WeightedGraph& weighted, std::minstd_rand& random) {
  const Index nodes = weighted.graph.nodes();
  Sides best;
  Index best_size = 0;
  for (int start = 0; start < kStarts; ++start) {
    Cut cut(weighted, Sides(nodes, kRight));
    cut.grow_from(static_cast<Index>(random() % nodes));
    cut.refine();
    if (start > 0 && cut.size() >= best_size) continue;
    best_size = cut.size();
    best = cut.take_sides();
  }
  return best;
}

Sides bisect_by_levels(const WeightedGraph& fine, Index heaviest, std::minstd_rand& random,
                       Attempt& attempt) {
  constexpr double kLeastShrinking = 0.9;
  attempt.poll();
  const Index nodes = fine.graph.nodes();
  if (nodes <= kCoarsestNodes) return bisect_directly(fine, random);
  Indices coarse_of;
  const WeightedGraph coarse = coarsen(fine, heaviest, random, coarse_of);
  const Sides coarse_sides = coarse.graph.nodes() > kLeastShrinking * nodes
                                 ? bisect_directly(coarse, random)
                                 : bisect_by_levels(coarse, heaviest, random, attempt);
  Sides sides(nodes);
  for (Index node = 0; node < nodes; ++node) sides[node] = coarse_sides[coarse_of[node]];
  Cut cut(fine, std::move(sides));
  cut.refine();
  return cut.take_sides();
}

}  // namespace

Sides bisect(const Graph& graph, std::minstd_rand& random, Attempt& attempt) {
  WeightedGraph weighted;
  weighted.graph = graph;
  weighted.node_weight.assign(graph.nodes(), 1);
  // One hub in the separator covers all of its edges, so each of them counts for little. The unit
  // keeps the sum of all weights within 32 bits.
  const Index unit = std::min(256, 400'000'000 / graph.nodes());
  weighted.edge_weight.reserve(graph.adjacent.size());
  for (Index node = 0; node < graph.nodes(); ++node) {
    for (const Index other : graph.neighbours(node)) {
      weighted.edge_weight.push_back(1 + unit / std::max(graph.degree(node), graph.degree(other)));
    }
  }
  return bisect_by_levels(weighted, 2 + 2 * graph.nodes() / kCoarsestNodes, random, attempt);
}

}  // namespace linprog::core
