#pragma once

#include "model/monitor.h"
#include "solve/answer.h"
#include "solve/plan.h"

namespace linprog::core {

// presolve -> scale -> algorithm -> unscale -> postsolve -> verify, once. Throws Stopped.
Answer attempt(const Problem& problem, const Plan& plan, Monitor& monitor);

// An attempt, then the ladder if it is not proven. The bounds must not be crossed.
Answer find_answer(const Problem& problem, const Plan& plan, Monitor& monitor);

}  // namespace linprog::core
