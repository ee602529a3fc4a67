#include "ipm/ordering/improvement.h"

#include <array>
#include <atomic>
#include <utility>
#include "ipm/ordering/dissection.h"
#include "ipm/ordering/minimum_fill.h"
#include "system/team.h"

namespace linprog::core {
namespace {

// Over some twenty-five iterations, a better ordering typically saves the work of this many.
constexpr double kIterationsSaved = 5;
// What the methods cost for each edge, in the units of NewtonCost; a node counts as ten edges.
constexpr double kMinimumFillCost = 100;
constexpr double kDissectionCost = 400;

bool is_worth(double cost_per_edge, const Graph& graph, const Ordering& best) {
  const auto edges = static_cast<double>(graph.adjacent.size());
  const Ordering fill{.order = {}, .nonzeros = best.nonzeros - edges / 2, .flops = best.flops};
  return kIterationsSaved * fill.cost().per_iteration() >
         cost_per_edge * (edges + 10.0 * graph.nodes());
}

void keep_cheaper(Ordering& best, Ordering other) {
  if (other.cost().per_iteration() < best.cost().per_iteration()) best = std::move(other);
}

std::array<Ordering, 2> order_side_by_side(const Graph& graph, Monitor& monitor) {
  std::array<Ordering, 2> found;
  std::atomic<bool> abandoned = false;
  Monitor background = monitor.in_background(abandoned);
  Team team(2);
  team.run([&](int member) {
    try {
      if (member == 0) found[1] = order_by_dissection(graph, monitor);
      if (member == team.size() - 1) found[0] = order_by_minimum_fill(graph, {}, background);
    } catch (...) {
      if (member == 0) abandoned = true;
      throw;
    }
  });
  return found;
}

}  // namespace

Ordering improve_ordering(const Graph& graph, Ordering best, int threads, Monitor& monitor) {
  if (threads > 1 && is_worth(kDissectionCost, graph, best)) {
    for (Ordering& found : order_side_by_side(graph, monitor)) keep_cheaper(best, std::move(found));
    return best;
  }
  if (is_worth(kMinimumFillCost, graph, best)) {
    keep_cheaper(best, order_by_minimum_fill(graph, {}, monitor));
  }
  if (is_worth(kDissectionCost, graph, best)) {
    keep_cheaper(best, order_by_dissection(graph, monitor));
  }
  return best;
}

}  // namespace linprog::core
