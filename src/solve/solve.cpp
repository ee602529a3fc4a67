#include "solve/solve.h"

#include "solve/choice.h"
#include "solve/supervise.h"

namespace linprog::core {

Result solve(const Model& model, const Options& options) {
  return supervise(model, options, make_plan(model, options), run_planned_algorithm);
}

}  // namespace linprog::core
