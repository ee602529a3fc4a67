#include "ipm/ordering/ordering.h"

#include <algorithm>
#include <numeric>
#include <set>

#include <gtest/gtest.h>

#include "ipm/kkt/reduced_matrix.h"
#include "ipm/ordering/dissection.h"
#include "ipm/ordering/elimination_tree.h"
#include "ipm/ordering/expansion.h"
#include "ipm/ordering/greedy.h"
#include "ipm/ordering/separator.h"
#include "support/grids.h"
#include "support/problems.h"

namespace linprog::core {
namespace {

Graph graph_of(const CscMatrix& a) {
  Monitor monitor;
  Attempt attempt(monitor);
  return ReducedMatrix::graph(a, transpose(a), {}, attempt);
}

double count_fill(const Graph& graph, const Indices& order) {
  Indices pivot_of(order.size());
  for (Index pivot = 0; pivot < size_of(order); ++pivot) pivot_of[order[pivot]] = pivot;
  std::vector<std::set<Index>> columns(order.size());
  double nonzeros = 0;
  for (Index pivot = 0; pivot < size_of(order); ++pivot) {
    std::set<Index>& column = columns[pivot];
    for (const Index other : graph.neighbours(order[pivot])) column.insert(pivot_of[other]);
    column.erase(column.begin(), column.upper_bound(pivot));
    nonzeros += static_cast<double>(column.size());
    if (!column.empty()) columns[*column.begin()].merge(column);
  }
  return nonzeros;
}

TEST(Ordering, EachMethodPermutesTheNodesAndPredictsItsFill) {
  Monitor monitor;
  Attempt attempt(monitor);
  for (const Graph& graph : {graph_of(grid_matrix(9)), graph_of(grid_matrix(1)),
                             graph_of(random_solvable_problem(3, 600, 500, 3).matrix)}) {
    for (const Ordering& ordering : {order_by_amd(graph), order_by_minimum_fill(graph, {}, attempt),
                                     order_by_dissection(graph, attempt)}) {
      Indices nodes(graph.nodes());
      std::iota(nodes.begin(), nodes.end(), 0);
      ASSERT_TRUE(std::is_permutation(nodes.begin(), nodes.end(), ordering.order.begin(),
                                      ordering.order.end()));
      const double fill = count_fill(graph, ordering.order);
      EXPECT_NEAR(ordering.nonzeros, fill, 0.02 * fill) << ordering.method;
      const EliminationTree tree(graph, ordering.order);
      EXPECT_EQ(count_fill(graph, tree.order), fill);
      EXPECT_EQ(std::accumulate(tree.length.begin(), tree.length.end(), -graph.nodes()), fill);
    }
  }
}

TEST(Ordering, TellsAnExpanderFromMatricesWithASmallSeparator) {
  Monitor monitor;
  EXPECT_TRUE(has_no_separator_of(2000, scattered_matrix(20'000, 1), monitor));
  EXPECT_FALSE(has_no_separator_of(2000, scattered_matrix(20'000, 2), monitor));
  EXPECT_FALSE(has_no_separator_of(2000, scattered_matrix(20'000, 100, 1900), monitor));
  EXPECT_FALSE(has_no_separator_of(900, grid_matrix(30), monitor));
}

TEST(Ordering, PostponesAFewHubsButNotMany) {
  constexpr Index kNodes = 10'000, kHubDegree = 800;
  const auto with_hubs = [](Index hubs, Index dense_nodes = 0) {
    CscMatrix a;
    a.rows = kNodes;
    const auto join = [&](Index first, Index second) {
      a.push(first, 1);
      a.push(second, 1);
      a.close_column();
    };
    for (Index node = 1; node < kNodes; ++node) join(node - 1, node);
    for (Index k = 0; k < hubs * kHubDegree; ++k) join(k / kHubDegree, hubs + k % (kNodes - hubs));
    for (Index dense = 1; dense <= dense_nodes; ++dense) {
      for (Index k = 0; k < 2 * kHubDegree; ++k) join(kNodes - dense, hubs + k);
    }
    return graph_of(a);
  };
  EXPECT_LT(dense_degree(with_hubs(2)), kHubDegree);
  EXPECT_GT(dense_degree(with_hubs(20)), kHubDegree + 2);
  EXPECT_LT(dense_degree(with_hubs(20, 20)), kHubDegree);
}

TEST(Ordering, ASeparatorSeparatesAndDissectionBeatsAmdOnAGrid) {
  constexpr Index kSide = 20;
  Monitor monitor;
  Attempt attempt(monitor);
  const Graph graph = graph_of(grid_matrix(kSide));
  const Sides sides = find_separator(graph, attempt);
  EXPECT_LE(std::count(sides.begin(), sides.end(), kSeparator), 1.1 * kSide * kSide);
  for (Index node = 0; node < graph.nodes(); ++node) {
    if (sides[node] != kLeft) continue;
    for (const Index other : graph.neighbours(node)) ASSERT_NE(sides[other], kRight);
  }
  EXPECT_LT(order_by_dissection(graph, attempt).flops, 0.8 * order_by_amd(graph).flops);
}

TEST(Ordering, OurMinimumDegreeMatchesAmdAndIsCutShortByABetterRival) {
  Monitor monitor;
  Attempt attempt(monitor);
  const Graph graph = graph_of(grid_matrix(32));
  const Ordering own = order_by_minimum_degree(graph, attempt);
  EXPECT_STREQ(own.method, "minimum degree");
  EXPECT_LT(own.nonzeros, 1.15 * order_by_amd(graph).nonzeros);
  EXPECT_LE(attempt.highest_cost(), own.cost().per_iteration());

  bool has_finished = false;
  const Entrant entrant{0, [&](Attempt& own_attempt) {
                          has_finished = order_by_minimum_degree(graph, own_attempt).flops > 0;
                        }};
  Workers workers(1);
  EXPECT_FALSE(hold_contest({&entrant, 1}, own.cost().per_iteration() / 4, workers, monitor));
  EXPECT_FALSE(has_finished);
}

// The cheapest entrant ends first, but after the second one it is not worth trying.
TEST(Contest, HasTheWinnerOfTryingInTurn) {
  const auto entrant = [](double worth_above, double cost, int milliseconds) {
    return Entrant{worth_above, [=](Attempt& attempt) {
                     std::this_thread::sleep_for(std::chrono::milliseconds(milliseconds));
                     attempt.costs_at_least(cost);
                   }};
  };
  const std::array entrants{entrant(0, 90, 10), entrant(0, 50, 20), entrant(60, 10, 0),
                            entrant(0, 70, 0)};
  for (const int threads : {1, 2, 3, 16}) {
    Monitor monitor;
    Workers workers(threads);
    EXPECT_EQ(hold_contest(entrants, 100, workers, monitor), 1);
  }
}

}  // namespace
}  // namespace linprog::core
