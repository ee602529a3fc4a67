#pragma once

#include <functional>
#include <limits>
#include "model/monitor.h"
#include "model/settings.h"
#include "model/solution.h"
#include "refine/integer_problem.h"

namespace linprog::core {

struct RefinementGoal {
  // The largest violation of a bound or of a reduced cost's sign, in the scaled problem.
  double accuracy;
  // Is shown each claim on the way, and ends the refinement with true. For a claim of
  // infeasibility, `culprit` is the basic variable that cannot reach its bounds.
  std::function<bool(const Solution& claim, Index culprit)> accepts;
  // Beyond these rounds the refinement ends as it does at its limit of pivots.
  int affordable_rounds = std::numeric_limits<int>::max();
};

struct Refined {
  enum class End { accepted, converged, stuck };

  End end = End::stuck;
  Solution solution = {};     // always with a basis; if stuck, the outcome may name a limit
  double objective = kNaN;    // if it converged
  bool met_conflict = false;  // a claim of infeasibility was not accepted
};

// Iterative refinement (Gleixner, Steffy and Wolter, 2016). Each round finds the violations
// exactly, magnifies them, and has the simplex solve for the correction in doubles. `start` has a
// basis.
Refined refine(const Problem& problem, const IntegerProblem& whole, const Solution& start,
               const RefinementGoal& goal, const Settings& settings, Monitor& monitor);

}  // namespace linprog::core
