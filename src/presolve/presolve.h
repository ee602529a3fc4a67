#pragma once

#include "model/monitor.h"
#include "model/options.h"
#include "model/problem.h"
#include "presolve/presolved.h"

namespace linprog::core {

// For any optimum, presolve may also fold a symmetric problem. Postsolve then gives no basis.
enum class Wanted { vertex, any_optimum };

// `original` must outlive the result. `level` is basic or full. Throws Stopped.
Presolved presolve(const Problem& original, PresolveLevel level, Monitor& monitor,
                   Wanted wanted = Wanted::vertex);

}  // namespace linprog::core
