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
  cutoff,  // y proves that the objective cannot get down to the caller's Cutoff
  not_a_number,
  stalled,
};

inline bool is_limit(Outcome outcome) {
  return outcome == Outcome::iteration_limit || outcome == Outcome::time_limit ||
         outcome == Outcome::interrupted || outcome == Outcome::cutoff;
}

// An interior point's guess at why it does not converge. It proves nothing.
struct Diagnosis {
  enum class Symptom { grew, stalled };
  enum class Suspect {
    dual_as_primal_is_feasible,
    primal_as_dual_is_feasible,
    dual_by_its_residual,
    primal_by_its_residual,
    dual_by_objectives,
    primal_by_objectives,
    both,
  };
  Symptom symptom;
  Suspect suspect;
};

class Measurements;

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
  std::optional<Diagnosis> diagnosis;
  std::int64_t iterations = 0;
  std::int64_t crossover_iterations = 0;  // those among them that led from a point to a vertex
  // Where the judge may keep its sums, for the report and for the next re-solve. It must outlive
  // the solve.
  Measurements* measurements = nullptr;
};

}  // namespace linprog::core
