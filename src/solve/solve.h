#pragma once

#include "model/model.h"
#include "model/options.h"
#include "model/result.h"

namespace linprog::core {

Result solve(const Model& model, const Options& options);

// Solves a changed model by the simplex, from the basis and factors of an earlier result.
Result solve_again(const Model& model, const Options& options, const Result& earlier);

}  // namespace linprog::core
