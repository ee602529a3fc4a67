#pragma once

#include "ipm/kkt/graph.h"
#include "ipm/kkt/newton_system.h"

namespace linprog::core {

// A pivot order, and the size of the factor that it leads to.
struct Ordering {
  Indices order;
  double nonzeros = 0;
  double flops = 0;  // the sum of the squared column lengths
  const char* method = "";

  NewtonCost cost() const;
};

Ordering order_by_amd(const Graph& graph);

// Tries costlier methods, as long as the factorisations that they might shorten outweigh them.
Ordering improve_ordering(const Graph& graph, Ordering best, int threads, Monitor& monitor);

}  // namespace linprog::core
