#include "ipm/ordering/improvement.h"

#include <array>
#include <utility>

#include "ipm/ordering/dissection.h"
#include "ipm/ordering/greedy.h"

namespace linprog::core {
namespace {

// Over some twenty-five iterations, a better ordering typically saves the work of this many.
constexpr double kIterationsSaved = 5;
// What the methods cost for each edge, in the units of NewtonCost; a node counts as ten edges.
constexpr double kMinimumFillCost = 100;
constexpr double kDissectionCost = 400;

// The cost of an iteration from which a method pays. No ordering saves the graph's own entries.
double break_even(double cost_per_edge, const Graph& graph) {
  const auto edges = static_cast<double>(graph.adjacent.size());
  const Ordering no_fill{.order = {}, .nonzeros = edges / 2};
  return no_fill.cost(graph.nodes()).per_iteration() +
         cost_per_edge * (edges + 10.0 * graph.nodes()) / kIterationsSaved;
}

}  // namespace

Ordering improve_ordering(const Graph& graph, Ordering best, Workers& workers, Monitor& monitor) {
  const double cost = best.cost().per_iteration();
  const double for_fill = break_even(kMinimumFillCost, graph);
  const double for_dissection = break_even(kDissectionCost, graph);
  if (cost <= for_fill) return best;
  std::array<Ordering, 2> found;
  const auto enter = [&](Index k, Ordering ordering, Attempt& attempt) {
    attempt.costs_at_least(ordering.cost().per_iteration());
    found[k] = std::move(ordering);
  };
  const std::array<Entrant, 2> entrants{
      {{for_fill,
        [&](Attempt& attempt) { enter(0, order_by_minimum_fill(graph, {}, attempt), attempt); }},
       {for_dissection,
        [&](Attempt& attempt) { enter(1, order_by_dissection(graph, attempt), attempt); }}}};
  const auto worth_trying = std::span(entrants).first(cost > for_dissection ? 2 : 1);
  const std::optional<Index> winner = hold_contest(worth_trying, cost, workers, monitor);
  return std::move(winner ? found[*winner] : best);
}

}  // namespace linprog::core
