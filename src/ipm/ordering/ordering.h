#pragma once

#include "ipm/ordering/graph.h"

namespace linprog::core {

// Predicted times, in units of about a nanosecond. They are counted, never measured, so that every
// choice made from them repeats.
struct NewtonCost {
  double factorize = 0, solve = 0;

  double per_iteration() const { return factorize + 4 * solve; }
};

// A pivot order, and the size of the factor that it leads to.
struct Ordering {
  Indices order;
  double nonzeros = 0;
  double flops = 0;  // the sum of the squared column lengths
  const char* method = "";

  NewtonCost cost() const { return cost(size_of(order)); }
  NewtonCost cost(Index nodes) const;
};

// A node with more neighbours would be scanned at nearly every step, and ends up last in any case.
// So the orderings postpone it.
double dense_degree(const Graph& graph);

Ordering order_by_amd(const Graph& graph);

// The orderings take a postponed node for a neighbour of all. This finds the true size.
void count_factor(const Graph& graph, Ordering& ordering);

}  // namespace linprog::core
