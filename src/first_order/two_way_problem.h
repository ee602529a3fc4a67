#pragma once

#include "first_order/blocks.h"
#include "model/problem.h"

namespace linprog::core {

struct PrimalDual {
  Vector x, y;
};

// A point within its bounds, whose multipliers have the allowed signs, and how good it is.
struct MeasuredPoint : PrimalDual {
  Vector activity, reduced_cost;
  double objective = kNaN;
  // The worst row and the worst reduced cost, each relative to its terms.
  double primal_error = kNaN, dual_error = kNaN;
  // Relative to the objective: the duality gap, and the residuals weighed by their multipliers.
  double gap = kNaN, weighed_residuals = kNaN;
};

// The problem with its matrix by rows too, so that either product can be shared among threads.
struct TwoWayProblem {
  // `stated` must outlive it.
  TwoWayProblem(const Problem& stated, int threads);

  // Fills in all that follows from x and y.
  void measure(MeasuredPoint& point);
  std::int64_t work() const { return row_blocks.work() + column_blocks.work(); }

  const Problem& problem;
  CscMatrix by_rows;
  Blocks row_blocks, column_blocks;
  Workers workers;
};

}  // namespace linprog::core
