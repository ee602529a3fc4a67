#include "ipm/ordering/coarsening.h"

#include <algorithm>
#include <utility>

namespace linprog::core {
namespace {

// Pairs each node with the free neighbour to which it has the heaviest edge, or with itself.
Indices match_nodes(const WeightedGraph& fine, Index heaviest, std::minstd_rand& random) {
  const Graph& graph = fine.graph;
  Indices visit(graph.nodes());
  // Shuffled only locally, which keeps the locality that the numbering has.
  constexpr Index kWindow = 256;
  for (Index k = 0; k < graph.nodes(); ++k) {
    const Index other = k - static_cast<Index>(random() % (std::min(k, kWindow) + 1));
    visit[k] = visit[other];
    visit[other] = k;
  }
  Indices mate(graph.nodes(), -1);
  for (const Index node : visit) {
    if (mate[node] >= 0) continue;
    Index best = node;
    float best_tie = 0;
    for (Index k = graph.start[node]; k < graph.start[node + 1]; ++k) {
      const Index other = graph.adjacent[k];
      if (mate[other] >= 0 || fine.node_weight[node] + fine.node_weight[other] > heaviest) continue;
      // A hub belongs in the separator, so it makes a poor mate.
      const float tie =
          static_cast<float>(fine.edge_weight[k]) / static_cast<float>(graph.degree(other));
      if (tie <= best_tie) continue;
      best = other;
      best_tie = tie;
    }
    mate[node] = best;
    mate[best] = node;
  }
  // The leaves of a star have no free neighbour, and pair up with one another instead.
  constexpr Index kLeafDegree = 4;
  Indices waiting_at(graph.nodes() + 1, -1);
  for (Index node = 0; node < graph.nodes(); ++node) {
    if (mate[node] != node || 2 * fine.node_weight[node] > heaviest ||
        graph.degree(node) > kLeafDegree)
      continue;
    Index& waiting = waiting_at[graph.degree(node) > 0 ? graph.neighbours(node)[0] : graph.nodes()];
    if (waiting < 0) {
      waiting = node;
    } else {
      mate[node] = std::exchange(waiting, -1);
      mate[mate[node]] = node;
    }
  }
  return mate;
}

WeightedGraph contract(const WeightedGraph& fine, const Indices& mate, Indices& coarse_of) {
  Index count = 0;
  coarse_of.resize(mate.size());
  for (Index node = 0; node < size_of(mate); ++node) {
    coarse_of[node] = mate[node] < node ? coarse_of[mate[node]] : count++;
  }
  WeightedGraph coarse;
  Indices& adjacent = coarse.graph.adjacent;
  adjacent.resize(fine.graph.adjacent.size());
  coarse.edge_weight.resize(adjacent.size());
  Indices slot(count, -1);
  Index end = 0;
  for (Index node = 0; node < size_of(mate); ++node) {
    if (mate[node] < node) continue;
    const Index first = end;
    Index weight = 0;
    for (const Index member : {node, mate[node]}) {
      weight += fine.node_weight[member];
      for (Index k = fine.graph.start[member]; k < fine.graph.start[member + 1]; ++k) {
        const Index other = coarse_of[fine.graph.adjacent[k]];
        if (other == coarse_of[node]) continue;
        const bool is_new = slot[other] < first;
        slot[other] = is_new ? end : slot[other];
        end += is_new ? 1 : 0;
        adjacent[slot[other]] = other;
        coarse.edge_weight[slot[other]] += fine.edge_weight[k];
      }
      if (mate[node] == node) break;
    }
    coarse.node_weight.push_back(weight);
    coarse.graph.start.push_back(end);
  }
  adjacent.resize(end);
  return coarse;
}

}  // namespace

WeightedGraph coarsen(const WeightedGraph& fine, Index heaviest, std::minstd_rand& random,
                      Indices& coarse_of) {
  return contract(fine, match_nodes(fine, heaviest, random), coarse_of);
}

}  // namespace linprog::core
