#include "ipm/ordering/ordering.h"

#include <algorithm>
#include <array>
#include <cmath>

#include <amd.h>

#include "ipm/ordering/elimination_tree.h"

namespace linprog::core {

NewtonCost Ordering::cost(Index nodes) const {
  return {.factorize = flops / 30 + 8 * nonzeros + 40.0 * nodes, .solve = nonzeros + 15.0 * nodes};
}

// AMD's usual limit is 10 sqrt(n). It scans a node's list once for each neighbour, so hubs just
// below the limit, such as the first stage of a stochastic model, can take most of its time. Such
// hubs are postponed too, if as full rows of the factor they would add no more entries than the
// graph and the rows above the limit have.
double dense_degree(const Graph& graph) {
  constexpr double kUsualRoots = 10, kHubRoots = 5, kHubOverMean = 10, kMostOfTheScans = 2.0 / 3;
  const double nodes = std::max(graph.nodes(), 1), edges = size_of(graph.adjacent);
  const double usual = kUsualRoots * std::sqrt(nodes);
  const double hub = std::max(kHubRoots * std::sqrt(nodes), kHubOverMean * edges / nodes);
  double above_usual = 0, hubs = 0, scans = 0, hub_scans = 0;
  for (Index node = 0; node < graph.nodes(); ++node) {
    const double degree = graph.degree(node);
    if (degree > usual) {
      ++above_usual;
      continue;
    }
    scans += degree * degree;
    if (degree <= hub) continue;
    ++hubs;
    hub_scans += degree * degree;
  }
  const bool adds_little = hubs * nodes <= edges + above_usual * nodes;
  return adds_little && hub_scans > kMostOfTheScans * scans ? hub : usual;
}

Ordering order_by_amd(const Graph& graph) {
  const Index n = graph.nodes();
  Ordering ordering{.order = Indices(n), .method = "AMD"};
  if (n == 0) return ordering;
  // amd_2 is AMD without the checks and copies that an arbitrary matrix needs.
  const Index edges = size_of(graph.adjacent);
  Indices lists(edges + edges / 5 + 2 * std::int64_t{n});
  std::copy(graph.adjacent.begin(), graph.adjacent.end(), lists.begin());
  Indices start = graph.start;
  Indices length(n);
  for (Index node = 0; node < n; ++node) length[node] = graph.degree(node);
  std::array<Indices, 6> work;
  for (Indices& array : work) array.resize(n);
  std::array<double, AMD_CONTROL> control{};
  amd_defaults(control.data());
  control[AMD_DENSE] = dense_degree(graph) / std::sqrt(n);
  std::array<double, AMD_INFO> info{};
  amd_2(n, start.data(), lists.data(), length.data(), size_of(lists), edges, work[0].data(),
        work[1].data(), ordering.order.data(), work[2].data(), work[3].data(), work[4].data(),
        work[5].data(), control.data(), info.data());
  ordering.nonzeros = info[AMD_LNZ];
  ordering.flops = 2 * info[AMD_NMULTSUBS_LDL];
  if (info[AMD_NDENSE] > 0) count_factor(graph, ordering);
  return ordering;
}

void count_factor(const Graph& graph, Ordering& ordering) {
  ordering.nonzeros = ordering.flops = 0;
  for (const double length : EliminationTree(graph, ordering.order).length) {
    ordering.nonzeros += length - 1;
    ordering.flops += length * (length - 1);
  }
}

}  // namespace linprog::core
