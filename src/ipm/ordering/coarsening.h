#pragma once

#include <random>

#include "ipm/ordering/graph.h"

namespace linprog::core {

struct WeightedGraph {
  Graph graph;
  Indices edge_weight, node_weight;
};

// Merges closely tied nodes in pairs, none to more than the weight `heaviest`. `coarse_of` receives
// the new number of each node.
WeightedGraph coarsen(const WeightedGraph& fine, Index heaviest, std::minstd_rand& random,
                      Indices& coarse_of);

}  // namespace linprog::core
