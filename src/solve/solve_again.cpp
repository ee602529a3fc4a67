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
  WarmStart start = WarmState::start_for(model, earlier, monitor);
  LiveTableau& live = *start.live;
  SimplexRun run(live.tableau(), plan.settings, monitor,
                 model.problem.offset * live.scaling().objective, &live.space());
  run.trust_accurate_updates();
  Solution solution =
      optimize(run, Opening::after_change, [&] { start.approach_earlier_point(run); });
  live.scaling().unscale(solution);
  Answer answer = whole.judge(std::move(solution), plan);
  if (answer.is_final() && answer.solution.basis)
    state = std::make_shared<WarmState>(start.finish());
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
