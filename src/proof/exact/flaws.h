#pragma once

#include <optional>
#include "model/exact_solution.h"
#include "proof/exact/exact_problem.h"

namespace linprog::core {

// Why an exact claim fails.
struct Flaw {
  const char* what;  // continues a sentence about the row or the variable, if there is one
  Index row = -1, column = -1;
};

// Tests a claim with no tolerance. Each of its vectors must have the problem's size. An infeasible
// one that has a ray also claims that the dual is infeasible.
std::optional<Flaw> find_flaw(const ExactProblem& exact, const ExactSolution& claim);

}  // namespace linprog::core
