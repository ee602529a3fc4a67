#pragma once

#include <functional>

#include "model/monitor.h"
#include "model/result.h"
#include "solve/answer.h"
#include "solve/plan.h"

namespace linprog::core {

// What every solve does around its search: the rule for crossed bounds and the diagnostics before
// it; the least violation, the report and the final message after it.
Result supervise(const Model& model, const Options& options, const Plan& plan,
                 const std::function<Answer(Monitor&)>& search);

}  // namespace linprog::core
