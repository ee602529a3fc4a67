#include "ipm/kkt/reduction.h"

#include <algorithm>
#include <numeric>
#include <utility>

#include "ipm/kkt/reduced_matrix.h"
#include "ipm/ordering/elimination_tree.h"
#include "ipm/ordering/improvement.h"

namespace linprog::core {
namespace {

// The orderings index their lists, with room to spare, by 32 bits.
constexpr double kMostEdges = 1e9;
constexpr Index kLargestUnanalyzed = 24;

}  // namespace

Reduction::Reduction(const CscMatrix& a, Indices border_columns)
    : border(std::move(border_columns)) {
  double longest = 0;
  auto next_in_border = border.begin();
  for (Index j = 0; j < a.columns(); ++j) {
    if (next_in_border != border.end() && *next_in_border == j) {
      ++next_in_border;
      continue;
    }
    const double length = a.column_size(j);
    products += length * (length - 1) / 2;
    longest = std::max(longest, length);
  }
  // The longest column alone makes a dense block.
  ordering.nonzeros = longest * longest / 2;
  ordering.flops = longest * longest * longest / 3;
}

bool Reduction::analyze(const CscMatrix& a, const CscMatrix& rows, double budget,
                        Monitor& monitor) {
  if (cost().per_iteration() > budget) return false;
  if (border.empty() && a.rows <= kLargestUnanalyzed) {
    ordering.order.resize(a.rows);
    std::iota(ordering.order.begin(), ordering.order.end(), 0);
    ordering.nonzeros = a.rows * (a.rows - 1) / 2.0;
    ordering.flops = 2 * ordering.nonzeros * a.rows / 3;
    ordering.method = "position";
    return true;
  }
  const double cost_per_edge = Ordering{.order = {}, .nonzeros = 0.5}.cost().per_iteration();
  const auto most_edges = static_cast<std::int64_t>(std::min(kMostEdges, budget / cost_per_edge));
  auto found = ReducedMatrix::graph(a, rows, border, most_edges, monitor);
  if (!found) return false;
  graph = std::move(*found);
  ordering = order_by_amd(graph);
  monitor.poll("ordering");
  return true;
}

void Reduction::shrink_border(const CscMatrix& a, const CscMatrix& rows, Monitor& monitor) {
  const Indices pivot_of = inverse_of(ordering.order);
  Indices kept;
  Indices new_node(border.size(), -1);
  Ordering shrunk{.order = {},
                  .nonzeros = ordering.nonzeros,
                  .flops = ordering.flops,
                  .method = ordering.method};
  for (Index b = 0; b < size_of(border); ++b) {
    const auto neighbours = graph.neighbours(a.rows + b);
    const auto comes_first = [&](Index row) { return pivot_of[row] < pivot_of[a.rows + b]; };
    if (std::any_of(neighbours.begin(), neighbours.end(), comes_first)) {
      new_node[b] = a.rows + size_of(kept);
      kept.push_back(border[b]);
    } else {
      const auto length = static_cast<double>(neighbours.size());
      shrunk.nonzeros -= length;
      shrunk.flops -= length * length;
    }
  }
  for (const Index node : ordering.order) {
    const Index renamed = node < a.rows ? node : new_node[node - a.rows];
    if (renamed >= 0) shrunk.order.push_back(renamed);
  }
  auto found = ReducedMatrix::graph(a, rows, kept, static_cast<std::int64_t>(kMostEdges), monitor);
  if (!found) return;
  *this = Reduction(a, std::move(kept));
  graph = std::move(*found);
  ordering = std::move(shrunk);
}

void Reduction::improve(int threads, Monitor& monitor) {
  if (!is_one_block()) ordering = improve_ordering(graph, std::move(ordering), threads, monitor);
}

NewtonCost Reduction::cost() const {
  NewtonCost cost = ordering.cost();
  cost.factorize += products;
  return cost;
}

}  // namespace linprog::core
