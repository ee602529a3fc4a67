#include <algorithm>
#include <utility>

#include "scaling/scaling.h"
#include "simplex/simplex.h"
#include "solve/solve.h"
#include "solve/stage.h"
#include "solve/supervise.h"

namespace linprog::core {
namespace {

// Without multipliers the costs are no guide, so the pushes only seek a vertex of the smallest face
// that holds the point. If the point is optimal, so is that whole face.
Solution cross_over_without_multipliers(const Problem& problem, Solution point,
                                        const Settings& settings, Monitor& monitor) {
  Problem costless = problem;
  std::fill(costless.cost.begin(), costless.cost.end(), 0.0);
  point.y.assign(problem.rows(), 0);
  Solution vertex = cross_over(costless, point, settings, monitor);
  if (vertex.outcome != Outcome::optimal || !vertex.basis) return vertex;
  Settings rest = settings;
  rest.max_iterations -= vertex.iterations;
  Solution optimum = solve_dual_simplex(problem, rest, monitor, &*vertex.basis);
  optimum.iterations += vertex.iterations;
  return optimum;
}

}  // namespace

Result solve_from_point(const Model& model, const Options& options, Vector x,
                        Vector shadow_prices) {
  Options by_simplex = options;
  by_simplex.algorithm = Algorithm::dual_simplex;
  Plan plan = make_plan(model, by_simplex);
  plan.presolve = PresolveLevel::off;
  Solution point;
  point.x = std::move(x);
  point.y = std::move(shadow_prices);
  for (double& multiplier : point.y) multiplier *= model.sense();
  return supervise(
      model, by_simplex, plan, [&](const Reduced& whole, const Plan&, Monitor& monitor) {
        const Stage stage(whole, choose_scaling(model.problem), plan);
        stage.scaling().scale(point);
        Solution solution =
            size_of(point.y) == model.problem.rows()
                ? cross_over(stage.problem(), point, plan.settings, monitor)
                : cross_over_without_multipliers(stage.problem(), point, plan.settings, monitor);
        solution.crossover_iterations = solution.iterations;
        return stage.judge(std::move(solution));
      });
}

}  // namespace linprog::core
