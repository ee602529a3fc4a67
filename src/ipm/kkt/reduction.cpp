#include "ipm/kkt/reduction.h"

#include <algorithm>
#include <numeric>
#include <utility>

#include "ipm/kkt/reduced_matrix.h"
#include "ipm/ordering/elimination_tree.h"
#include "ipm/ordering/greedy.h"
#include "ipm/ordering/improvement.h"

namespace linprog::core {
namespace {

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

void Reduction::analyze(const CscMatrix& a, const CscMatrix& rows, Attempt& attempt) {
  attempt.costs_at_least(cost().per_iteration());
  if (border.empty() && a.rows <= kLargestUnanalyzed) {
    ordering.order.resize(a.rows);
    std::iota(ordering.order.begin(), ordering.order.end(), 0);
    ordering.nonzeros = a.rows * (a.rows - 1) / 2.0;
    ordering.flops = 2 * ordering.nonzeros * a.rows / 3;
    ordering.method = "position";
    return;
  }
  graph = ReducedMatrix::graph(a, rows, border, attempt);
  ordering = order_by_minimum_degree(graph, attempt);
  attempt.poll();
}

bool Reduction::analyze_within(double budget, const CscMatrix& a, const CscMatrix& rows,
                               Monitor& monitor) {
  const Entrant entrant{0, [&](Attempt& attempt) { analyze(a, rows, attempt); }};
  Workers alone(1);
  return hold_contest({&entrant, 1}, budget, alone, monitor) && cost().per_iteration() <= budget;
}

void Reduction::shrink_border(const CscMatrix& a, const CscMatrix& rows, Attempt& attempt) {
  if (is_one_block()) return;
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
  *this = Reduction(a, std::move(kept));
  ordering = std::move(shrunk);
  attempt.costs_at_least(cost().per_iteration());
  graph = ReducedMatrix::graph(a, rows, border, attempt);
}

void Reduction::improve(Workers& workers, Monitor& monitor) {
  if (!is_one_block()) ordering = improve_ordering(graph, std::move(ordering), workers, monitor);
}

NewtonCost Reduction::cost() const {
  NewtonCost cost = ordering.cost();
  cost.factorize += products;
  return cost;
}

}  // namespace linprog::core
