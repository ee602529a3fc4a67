// A column that stays at a bound, and a row that stays slack, have no influence on the iterates.
// Such lines rest: the steps leave them out, and are cheaper and longer for it.
#pragma once

#include <cstdint>
#include <vector>

#include "first_order/two_way_problem.h"

namespace linprog::core {

struct WorkingLines {
  std::vector<std::uint8_t> rows, columns;  // 1 for a line that works, 0 for one that rests

  // The lines that might act soon, if the point goes on moving as it has since `before`.
  static WorkingLines likely_to_act(const TwoWayProblem& whole, const MeasuredPoint& before,
                                    const MeasuredPoint& now);

  // Whether a resting row is violated, or a resting column would leave its bound.
  bool misses_a_line(const Problem& problem, const MeasuredPoint& point) const;
  void include(const WorkingLines& others);
  // About what a step on these lines costs, as a share of one on all.
  double share_of_work(const TwoWayProblem& whole) const;
};

}  // namespace linprog::core
