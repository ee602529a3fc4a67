#pragma once

#include "ipm/ordering/graph.h"

namespace linprog::core {

// The shape of a Cholesky factor, found in about the time that it takes to read the graph. Pivots
// are numbered in a postorder of the tree, in which each one's longest child comes last.
struct EliminationTree {
  // The result's order has the same fill as `given_order`.
  EliminationTree(const Graph& graph, const Indices& given_order);

  Indices order;   // the nodes in pivot order
  Indices parent;  // of each pivot; -1 for a root
  Indices length;  // of each pivot's column, with the diagonal
};

// For each entry of a permutation, its place in it.
Indices inverse_of(const Indices& order);

}  // namespace linprog::core
