#pragma once

#include "model/exact_solution.h"
#include "refine/effort.h"
#include "refine/integer_problem.h"

namespace linprog::core {

struct ExactVertex {
  ExactSolution solution;
  Basis basis;
  std::int64_t pivots = 0;
};

// The simplex method in fractions. It keeps nothing from one pivot to the next, so it suits a start
// that is nearly right. `start` may be singular. At a limit, the outcome names it.
ExactVertex solve_exactly(const IntegerProblem& problem, const Basis& start,
                          std::int64_t max_pivots, Effort& effort);

// The Farkas vector of this basis that comes from the given basic variable, if it is one. Throws
// Stopped.
std::optional<Fractions> exact_farkas(const IntegerProblem& problem, const Basis& basis,
                                      Index variable, Effort& effort);

}  // namespace linprog::core
