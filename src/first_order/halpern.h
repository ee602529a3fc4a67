#pragma once

#include <functional>

#include "first_order/sliced_matrix.h"
#include "first_order/working_lines.h"

namespace linprog::core {

// The iteration on the working lines. With z = (x, y), one step of PDHG gives z+:
//   x+ = clip(x - tau T (c - A'y)),   y+ = the like with sigma S, the sides and A (2 x+ - x).
// T and S hold the inverse 1-norms of the columns and rows (Pock and Chambolle 2011). The next z
// is the reflection 2 z+ - z, drawn toward the anchor by 1 / (k + 2) in step k after a restart.
class Halpern {
 public:
  // `whole` must outlive it. The resting columns keep their values in `anchor`.
  Halpern(TwoWayProblem& whole, const WorkingLines& lines, const PrimalDual& iterate,
          const PrimalDual& anchor);

  // The norm of sqrt(S) A sqrt(T), rather too large than too small, and at most 1.
  // Calls `poll` after each round of products.
  double estimate_norm(const std::function<void()>& poll);

  struct StepSizes {
    double tau, sigma;
  };
  void step(StepSizes sizes, std::int64_t k);
  // A step that also keeps z+, and returns |z+ - z| in the norm in which PDHG contracts. That is
  // NaN if the steps are too long for there to be such a norm.
  double measured_step(StepSizes sizes, std::int64_t k);
  // Makes z+ the iterate and the anchor.
  void restart();

  // Each writes the working lines only.
  void copy_result(PrimalDual& point) const;
  void copy_iterate(PrimalDual& point) const;

  // |y - y0| / |x - x0| in the norms of the steps; 0 or not finite if one of them did not move.
  double ratio_of_moves(const PrimalDual& from, const PrimalDual& to) const;
  // The like for the costs and the sides, as a guess before the first step.
  double ratio_of_data() const;

  std::int64_t work() const {
    return rows_.matrix.blocks().work() + columns_.matrix.blocks().work();
  }

  // The working rows or columns, in the order of their matrix.
  struct Side {
    Indices lines;
    SlicedMatrix matrix;
    Vector lower, upper, cost, step;
    Vector value, anchor, reflection, result;
  };

 private:
  void advance(StepSizes sizes, std::int64_t k, bool keeps_result);

  Workers& workers_;
  Side rows_, columns_;
};

}  // namespace linprog::core
