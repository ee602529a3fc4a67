#pragma once

#include "presolve/workspace/undo_stack.h"

namespace linprog::core {

struct Summand {
  double value;
  BasisStatus status;
};
struct SplitSum {
  Summand first, second;
};

// Divides a variable that stood for the sum of two. At a vertex, one of the two is basic if the sum
// is, and neither otherwise. If the sum lies outside its bounds, the excess falls to the first.
SplitSum split_sum(const PostsolvePoint& point, Summand sum, Interval first, Interval second);

}  // namespace linprog::core
