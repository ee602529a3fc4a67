#pragma once

#include "model/monitor.h"
#include "solve/answer.h"
#include "solve/plan.h"

namespace linprog::core {

// Tries ever more careful methods on the original problem until the answer is proven or a limit is
// reached. If all fail, the outcome is stalled or not_a_number, with the best point seen.
void climb_ladder(const Problem& problem, const Plan& plan, Monitor& monitor, Answer& answer);

// For a simplex that steps in after `iterations_done`. It shares MaxIter with a pivoting algorithm,
// and has a generous limit of its own, so that it ends.
Settings settings_for_repair(const Problem& problem, const Plan& plan,
                             std::int64_t iterations_done);

// Reaching that own limit is a stall; only the caller's MaxIter counts as a limit.
void blame_own_limit_on_stall(const Plan& plan, Answer& answer);

}  // namespace linprog::core
