// How many iterations a method may take that the caller did not choose.
#pragma once

#include "solve/answer.h"
#include "solve/plan.h"

namespace linprog::core {

// For a simplex that steps in after `iterations_done`. It shares MaxIter with a pivoting algorithm,
// and has a generous limit of its own, so that it ends.
Settings settings_for_repair(const Problem& problem, const Plan& plan,
                             std::int64_t iterations_done);

// Reaching that own limit is a stall; only the caller's MaxIter counts as a limit.
void blame_own_limit_on_stall(const Plan& plan, Answer& answer);

}  // namespace linprog::core
