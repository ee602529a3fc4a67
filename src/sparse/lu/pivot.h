#pragma once

#include <functional>

#include "sparse/types.h"

namespace linprog::core {

struct Pivot {
  Index row;
  Index column;  // a position in the list of columns to factorise
  double value;
};

struct PivotRules {
  double threshold = 0.1;   // the least ratio of a pivot to the largest entry of its column
  double smallest = 1e-10;  // a column with nothing larger depends on the others
  // If set, it is called now and then during a long factorisation, and may throw to end it.
  std::function<void()> poll;
};

}  // namespace linprog::core
