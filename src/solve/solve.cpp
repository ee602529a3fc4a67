#include "solve/solve.h"

#include "solve/pipeline.h"
#include "solve/supervise.h"

namespace linprog::core {

Result solve(const Model& model, const Options& options) {
  const Plan plan = make_plan(model, options);
  return supervise(model, options, plan,
                   [&](Monitor& monitor) { return find_answer(model.problem, plan, monitor); });
}

}  // namespace linprog::core
