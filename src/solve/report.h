// Turns what a solve found into the caller's Result. Every figure comes from the caller's own data.
#pragma once

#include <optional>

#include "model/result.h"
#include "solve/answer.h"
#include "solve/plan.h"

namespace linprog::core {

Result report(const Model& model, const Plan& plan, Answer answer);

// The result for a model in which some lower limit exceeds its upper one, if this is such a model.
std::optional<Result> report_crossed_bounds(const Model& model, const Plan& plan);

// From the multipliers of rows and bounds in the signs of a Solution.
Multipliers in_callers_signs(const Problem& problem, const Vector& y, const Vector& z);

}  // namespace linprog::core
