#pragma once

#include <cstdint>
#include <vector>

#include "ipm/ordering/graph.h"

namespace linprog::core {

// Runs of pivots whose columns in L have one pattern, in a postorder of the elimination tree.
struct Supernodes {
  Indices order;     // the nodes in pivot order
  Indices first{0};  // supernode s holds the pivots first[s] to first[s + 1] - 1
  std::vector<std::int64_t> row_start{0};
  Indices rows;  // of each supernode, rising, from its own pivots on

  Index count() const { return size_of(first) - 1; }
};

// The result's order is a postorder of `order`, with the same fill. Neighbouring supernodes are
// merged where that lets in few zeros.
Supernodes find_supernodes(const Graph& graph, const Indices& order);

// A dense factor of this size, with its pivots in their natural order.
Supernodes one_supernode(Index size);

}  // namespace linprog::core
