// Many small changes of one model, each solved from the same basis.
#pragma once

#include <vector>

#include "model/model.h"
#include "model/options.h"
#include "model/result.h"

namespace linprog::core {

// Scenario k concerns the entries starts[k] to starts[k + 1] - 1. It gives those variables new
// bounds, or it replaces the whole objective by one with those costs.
struct Scenarios {
  Indices starts, variables;
  bool are_objectives = false;
  Vector costs = {};              // as stated
  Vector lower = {}, upper = {};  // an empty one changes nothing

  Index count() const { return size_of(starts) - 1; }
};

// By scenario.
struct BatchResult {
  std::vector<ExitFlag> exitflags;
  Vector fvals, dual_bounds;
  std::vector<std::int64_t> iterations;
  Vector x;  // one point after another, if they are kept
};

// No answer depends on the others, nor on the number of threads. MaxTime is for all together.
BatchResult solve_batch(const Model& model, const Options& options, const Result& earlier,
                        const Scenarios& scenarios, bool keeps_x);

}  // namespace linprog::core
