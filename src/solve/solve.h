#pragma once

#include "model/model.h"
#include "model/options.h"
#include "model/result.h"

namespace linprog::core {

Result solve(const Model& model, const Options& options);

// Solves a changed model by the simplex, from the basis and factors of an earlier result. If
// `basis` is not null it starts from that, and takes from `earlier` only what saves work.
Result solve_again(const Model& model, const Options& options, const Result& earlier,
                   const Basis* basis = nullptr);

// Goes from a point to an optimal vertex. The multipliers are in a result's signs, and may be
// empty.
Result solve_from_point(const Model& model, const Options& options, Vector x, Vector shadow_prices);

}  // namespace linprog::core
