#pragma once

#include "model/exact_solution.h"
#include "model/monitor.h"
#include "model/result.h"
#include "solve/plan.h"

namespace linprog::core {

// Adds the fractions to a result, and makes its doubles the nearest to them. Throws Stopped.
void report_fractions(const Model& model, const Plan& plan, const ExactSolution& exact,
                      Monitor& monitor, Result& result);

}  // namespace linprog::core
