#pragma once

#include "model/monitor.h"
#include "model/result.h"
#include "solve/line.h"

namespace linprog::core {

// What every solve does around the line: the rule for crossed bounds and the diagnostics before
// it; the least violation, the report and the final message after it.
Result supervise(const Model& model, const Options& options, const Plan& plan,
                 const Method& method);

}  // namespace linprog::core
