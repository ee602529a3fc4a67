#pragma once

#include "model/solution.h"
#include "proof/standard.h"

namespace linprog::core {

// Whether the solution holds a verdict and all the proof that the verdict needs.
Judgement judge(const Problem& problem, const Solution& solution, const Settings& tolerances);

inline bool verify(const Problem& problem, const Solution& solution, const Settings& tolerances) {
  return judge(problem, solution, tolerances).finding == Finding::proven;
}

}  // namespace linprog::core
