// The text of output.message.
#pragma once

#include <string>

#include "model/result.h"
#include "solve/answer.h"
#include "solve/plan.h"

namespace linprog::core {

std::string exit_message(const Model& model, const Plan& plan, const Answer& answer,
                         ExitFlag exitflag);

// For a variable or a row whose own two limits leave it no value.
std::string crossed_bounds_message(const Model& model, Index column);
std::string crossed_sides_message(const Model& model, Index row);

}  // namespace linprog::core
