#pragma once

#include "model/monitor.h"
#include "solve/answer.h"
#include "solve/plan.h"

namespace linprog::core {

// Scales the presolved problem (or the original, if `presolved` is null), runs the plan's algorithm
// on it, and judges the solution on the original.
Answer run_algorithm(const Problem& original, const Presolved* presolved, const Plan& plan,
                     Monitor& monitor);

}  // namespace linprog::core
