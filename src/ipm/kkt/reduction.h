#pragma once

#include "ipm/kkt/newton_system.h"
#include "ipm/ordering/contest.h"
#include "ipm/ordering/ordering.h"

namespace linprog::core {

// One choice of border for a ReducedMatrix, and what it is predicted to cost. In each call `rows`
// is the transpose of `a`.
struct Reduction {
  // `border` rises. Until analyze(), the cost is a lower bound.
  Reduction(const CscMatrix& a, Indices border);

  // Finds the graph and a first ordering.
  void analyze(const CscMatrix& a, const CscMatrix& rows, Attempt& attempt);
  // The same outside a contest. False if an iteration would cost more than `budget`.
  bool analyze_within(double budget, const CscMatrix& a, const CscMatrix& rows, Monitor& monitor);

  // Takes the columns that the ordering puts before all of their rows out of the border. The fill
  // stays the same, and they are eliminated more cheaply.
  void shrink_border(const CscMatrix& a, const CscMatrix& rows, Attempt& attempt);

  // Tries costlier orderings where they may pay.
  void improve(Workers& workers, Monitor& monitor);

  NewtonCost cost() const;

  // So small a matrix is factorised as a dense block sooner than it is analysed. It has no graph.
  bool is_one_block() const { return graph.nodes() == 0; }

  Indices border;
  Graph graph;
  Ordering ordering;
  double products = 0;  // multiplications that form the reduced matrix
};

}  // namespace linprog::core
