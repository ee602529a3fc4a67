#include "solve/solve.h"

#include "solve/choice.h"
#include "solve/supervise.h"

namespace linprog::core {

Result solve(const Model& model, const Options& options) {
  if (options.cutoff && options.chosen_algorithm() == Algorithm::dual_simplex) {
    return solve_again(model, options, Result());
  }
  return supervise(model, options, make_plan(model, options), run_planned_algorithm);
}

}  // namespace linprog::core
