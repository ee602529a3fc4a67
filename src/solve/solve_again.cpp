#include <memory>
#include <utility>

#include "simplex/optimizer.h"
#include "solve/solve.h"
#include "solve/supervise.h"
#include "solve/warm_state.h"

namespace linprog::core {
namespace {

// Sets `state` if the tableau that it ends with holds the answer.
Answer pivot_from(const Result& earlier, const Model& model, const Reduced& whole, const Plan& plan,
                  Monitor& monitor, std::shared_ptr<WarmState>& state) {
  WarmState bare;
  ScaledTableau start =
      (earlier.warm_state ? *earlier.warm_state : bare).start_for(model, earlier, monitor);
  SimplexRun run(start.tableau, plan.settings, monitor,
                 model.problem.offset * start.scaling.objective);
  run.trust_accurate_updates();
  Solution solution = optimize(run, Opening::resume);
  start.scaling.unscale(solution);
  Answer answer = whole.judge(std::move(solution), plan);
  if (answer.is_final() && answer.solution.basis) {
    state = std::make_shared<WarmState>(std::move(start));
  }
  return answer;
}

}  // namespace

Result solve_again(const Model& model, const Options& options, const Result& earlier) {
  Options by_simplex = options;
  if (options.chosen_algorithm() != Algorithm::simplex) {
    by_simplex.algorithm = Algorithm::dual_simplex;
  }
  if (!earlier.basis) return solve(model, by_simplex);

  Plan plan = make_plan(model, by_simplex);
  plan.presolve = PresolveLevel::off;
  std::shared_ptr<WarmState> state;
  Result result =
      supervise(model, by_simplex, plan, [&](const Reduced& whole, const Plan&, Monitor& monitor) {
        return pivot_from(earlier, model, whole, plan, monitor, state);
      });
  if (state && result.basis) result.warm_state = std::move(state);
  return result;
}

}  // namespace linprog::core
