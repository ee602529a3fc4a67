#include "ipm/ordering/dissection.h"

#include <algorithm>
#include <array>
#include <numeric>

#include "ipm/ordering/greedy.h"
#include "ipm/ordering/separator.h"

namespace linprog::core {
namespace {

// Nearly all of the work of a factorisation is in the top separators.
constexpr Index kLevels = 4;
constexpr Index kSmallestPart = 200;

// `names` gives each node's number in the whole graph.
void dissect(const Graph& graph, const Indices& names, Index level, Indices& stage,
             Attempt& attempt) {
  const Sides sides = find_separator(graph, attempt);
  std::array<Indices, 3> members;
  Indices renamed(graph.nodes());
  for (Index node = 0; node < graph.nodes(); ++node) {
    renamed[node] = size_of(members[sides[node]]);
    members[sides[node]].push_back(node);
  }
  // A separator far larger than a part does more harm than good.
  if (members[kSeparator].size() > 4 * std::min(members[kLeft].size(), members[kRight].size()))
    return;
  for (const Index node : members[kSeparator]) stage[names[node]] = level;

  for (const Side side : {kLeft, kRight}) {
    if (level == 1 || size_of(members[side]) < kSmallestPart) continue;
    Graph part;
    Indices part_names;
    for (const Index node : members[side]) {
      for (const Index other : graph.neighbours(node)) {
        if (sides[other] == side) part.adjacent.push_back(renamed[other]);
      }
      part.close_node();
      part_names.push_back(names[node]);
    }
    dissect(part, part_names, level - 1, stage, attempt);
  }
}

}  // namespace

Ordering order_by_dissection(const Graph& graph, Attempt& attempt) {
  Indices names(graph.nodes());
  std::iota(names.begin(), names.end(), 0);
  Indices stage(graph.nodes(), 0);
  if (graph.nodes() >= kSmallestPart) dissect(graph, names, kLevels, stage, attempt);
  return order_by_minimum_fill(graph, stage, attempt);
}

}  // namespace linprog::core
