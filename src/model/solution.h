#pragma once

#include <cstdint>
#include <optional>

#include "model/basis.h"
#include "sparse/types.h"

namespace linprog::core {

enum class Outcome {
  optimal,     // x and y
  infeasible,  // farkas; with a ray too, the dual is infeasible as well
  unbounded,   // ray; x is feasible if the method knows such a point
  iteration_limit,
  time_limit,
  interrupted,
  not_a_number,
  stalled,
};

inline bool is_limit(Outcome outcome) {
  return outcome == Outcome::iteration_limit || outcome == Outcome::time_limit ||
         outcome == Outcome::interrupted;
}

// What an algorithm claims about a Problem. A vector that is not known is empty.
//
// Reduced costs are cost - A'y. A positive multiplier or reduced cost belongs to the lower side of
// its row or variable, a negative one to the upper side. `farkas` is a y for zero costs whose dual
// objective (each multiplier and reduced cost times its side) is positive.
struct Solution {
  Outcome outcome = Outcome::stalled;
  Vector x, y;
  Vector farkas;  // one entry for each row
  Vector ray;     // one entry for each column
  std::optional<Basis> basis;
  std::int64_t iterations = 0;
  std::int64_t cg_iterations = 0;
};

}  // namespace linprog::core
