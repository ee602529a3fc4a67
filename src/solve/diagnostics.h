// What Diagnostics=on prints. Each function does nothing while it is off.
#pragma once

#include "model/monitor.h"
#include "presolve/presolve.h"
#include "solve/plan.h"

namespace linprog::core {

void describe_problem(const Problem& problem, const Plan& plan, const Monitor& monitor);
void describe_presolve(const Problem& original, const Presolved& presolved, const Monitor& monitor);

}  // namespace linprog::core
