#include "solve/repairs/basis.h"

#include <utility>
#include "scaling/scaling.h"
#include "simplex/simplex.h"
#include "solve/budget.h"
#include "solve/repairs/progress.h"

namespace linprog::core {
namespace {

void run_on_original(Search& search, const auto& method, const char* name) {
  const Problem& problem = search.problem;
  const Scaling scaling = choose_scaling(problem);
  Solution solution =
      method(scaling.apply(problem), scaling,
             settings_for_repair(problem, search.plan, search.answer.solution.iterations));
  scaling.unscale(solution);
  adopt(search, Answer::judged(problem, std::move(solution), search.plan.settings), name);
}

}  // namespace

void find_basis(Search& search) {
  const Answer& answer = search.answer;
  if (answer.solution.basis || !(search.plan.may_pivot() || answer.was_in_doubt)) return;
  const bool has_point = answer.solution.outcome == Outcome::optimal;
  const auto method = [&](const Problem& scaled, const Scaling& scaling, const Settings& settings) {
    if (!has_point) return solve_dual_simplex(scaled, settings, search.monitor);
    Solution point = answer.solution;
    scaling.scale(point);
    return cross_over(scaled, point, settings, search.monitor);
  };
  run_on_original(
      search, method,
      has_point ? "crossover on the original problem" : "the dual simplex on the original problem");
}

void clean_up(Search& search) {
  constexpr double kTightTolerance = 1e-11;
  const std::optional<Basis>& basis = search.answer.solution.basis;
  if (!basis) return;
  const auto method = [&](const Problem& scaled, const Scaling&, Settings settings) {
    settings.feasibility_tolerance = settings.optimality_tolerance = kTightTolerance;
    return solve_dual_simplex(scaled, settings, search.monitor, &*basis);
  };
  run_on_original(search, method, "a simplex clean-up on the original problem");
}

}  // namespace linprog::core
