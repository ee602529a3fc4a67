#include "solve/methods.h"

#include <algorithm>
#include <optional>
#include <utility>

#include "active_set/active_set.h"
#include "first_order/first_order.h"
#include "ipm/interior_point.h"
#include "ipm/kkt/newton_system.h"
#include "presolve/reductions/symmetry.h"
#include "proof/unbounded.h"
#include "scaling/simplex_scaling.h"
#include "simplex/simplex.h"
#include "solve/budget.h"
#include "solve/stage.h"

namespace linprog::core {
namespace {

// The loser of a race has nothing that is worth a postsolve.
Answer judge_unless_cancelled(const Stage& stage, Solution solution, const Monitor& monitor) {
  if (monitor.is_cancelled()) throw Stopped{Outcome::interrupted};
  return stage.judge(std::move(solution));
}

// The tolerances hold in the scaled problem, and may not in the caller's units. Then the method
// goes on from the basis of `vertex` at tighter ones.
Answer judge_or_tighten(decltype(&solve_dual_simplex) method, const Stage& stage,
                        const Solution& vertex, const Plan& plan, Monitor& monitor) {
  constexpr double kTightening = 1e-3, kTightest = 1e-11;
  Answer answer = judge_unless_cancelled(stage, vertex, monitor);
  if (answer.proven || vertex.outcome != Outcome::optimal || !vertex.basis) return answer;
  if (answer.is_plausible && plan.finds_no_basis()) return answer;
  Settings tighter = settings_for_repair(stage.problem(), plan, vertex.iterations);
  for (double* tolerance : {&tighter.feasibility_tolerance, &tighter.optimality_tolerance}) {
    *tolerance = std::min(*tolerance, std::max(kTightening * *tolerance, kTightest));
  }
  answer.continue_with(stage.judge(method(stage.problem(), tighter, monitor, &*vertex.basis)),
                       nullptr);
  blame_own_limit_on_stall(plan, answer);
  return answer;
}

// Crossover needs a point near the optimum; from a diverged one the dual simplex starts afresh.
void finish_at_vertex(const Stage& stage, const Solution& interior, const Plan& plan,
                      Monitor& monitor, Answer& answer) {
  const Settings settings = settings_for_repair(stage.problem(), plan, 0);
  const bool was_proven = answer.proven;
  if (interior.diagnosis || interior.x.empty()) {
    answer.continue_with(stage.judge(solve_dual_simplex(stage.problem(), settings, monitor)),
                         "the dual simplex");
  } else {
    Solution vertex = cross_over(stage.problem(), interior, settings, monitor);
    if (is_limit(vertex.outcome) && interior.outcome == Outcome::optimal) {
      // Half a crossover is worth less than the point that it started from.
      vertex.x = interior.x;
      vertex.y = interior.y;
      vertex.basis.reset();
    }
    answer.continue_with(judge_or_tighten(mend_vertex, stage, vertex, plan, monitor),
                         was_proven ? nullptr : "crossover");
  }
  blame_own_limit_on_stall(plan, answer);
}

Solution approach_optimum(const Problem& problem, const Plan& plan, Monitor& monitor,
                          const Acceptance& accept) {
  switch (plan.algorithm) {
    case Algorithm::first_order: {
      // Where the interior point's factor is too large, a basis is likely to be so too.
      const bool has_help = plan.may_pivot() && !plan.is_unfactorable;
      return solve_first_order(problem, plan.settings, monitor, accept,
                               has_help ? Patience::little : Patience::much);
    }
    case Algorithm::interior_point_legacy:
      return solve_lipsol(problem, plan.settings, monitor, accept);
    default: return solve_interior_point(problem, plan.settings, monitor, accept);
  }
}

Answer run_interior_point(const Stage& stage, const Plan& plan, Monitor& monitor) {
  std::optional<Answer> accepted;
  const auto accept = [&](const Solution& candidate) {
    Answer judged = stage.judge(candidate);
    // A ray is enough here: a repair finds the feasible point that goes with it.
    if (judged.proven || proves_dual_infeasible(stage.original(), judged.solution.ray)) {
      accepted = std::move(judged);
    }
    return accepted.has_value();
  };
  const Solution interior = approach_optimum(stage.problem(), plan, monitor, accept);
  Answer answer =
      accepted ? std::move(*accepted) : judge_unless_cancelled(stage, interior, monitor);

  answer.solution.diagnosis = interior.diagnosis;

  const bool wants_vertex = plan.crossover == Crossover::on && interior.outcome == Outcome::optimal;
  const bool needs_help = !accepted && !answer.is_final() && plan.may_pivot() &&
                          !(plan.simplex_runs_beside && interior.diagnosis);
  if (wants_vertex || needs_help) finish_at_vertex(stage, interior, plan, monitor, answer);
  return answer;
}

Answer run_simplex(decltype(&solve_dual_simplex) method, const Stage& stage, const Plan& plan,
                   Monitor& monitor) {
  const Solution vertex = method(stage.problem(), plan.settings, monitor, plan.start_basis);
  return judge_or_tighten(method, stage, vertex, plan, monitor);
}

Solution run_active_set(const Stage& stage, const Plan& plan, Monitor& monitor) {
  Solution start;
  if (plan.x0 != nullptr) start.x = *plan.x0;
  stage.scaling().scale(start);
  return solve_active_set(stage.problem(), plan.settings, monitor,
                          plan.x0 != nullptr ? &start.x : nullptr);
}

// Presolve may leave nothing to do.
Solution solution_of_nothing() {
  Solution solution;
  solution.outcome = Outcome::optimal;
  solution.basis.emplace();
  return solution;
}

Answer scale_and_run(const Reduced& reduced, const Plan& plan, Monitor& monitor) {
  const bool is_dual = plan.algorithm == Algorithm::dual_simplex;
  const Stage stage(
      reduced,
      is_dual ? choose_simplex_scaling(reduced.problem()) : choose_scaling(reduced.problem()),
      plan);
  const Problem& problem = stage.problem();
  if (problem.rows() == 0 && problem.columns() == 0) return stage.judge(solution_of_nothing());
  switch (plan.algorithm) {
    case Algorithm::dual_simplex: return run_simplex(solve_dual_simplex, stage, plan, monitor);
    case Algorithm::simplex: return run_simplex(solve_primal_simplex, stage, plan, monitor);
    case Algorithm::active_set: return stage.judge(run_active_set(stage, plan, monitor));
    default: return run_interior_point(stage, plan, monitor);
  }
}

Answer run_with_fallback(const Reduced& reduced, const Plan& plan, Monitor& monitor) {
  try {
    return scale_and_run(reduced, plan, monitor);
  } catch (const FactorTooLarge&) {
    monitor.diagnose("The interior point's factor would be too large: first-order takes over.");
  }
  Plan first_order = plan.for_first_order();
  first_order.is_unfactorable = true;
  Answer answer = scale_and_run(reduced, first_order, monitor);
  if (answer.finished_by == nullptr) {
    answer.finished_by = "the first-order method, as the interior point's factor was too large";
  }
  return answer;
}

// A folded problem is far smaller, but its optimum unfolds to no vertex. So where one is wanted,
// only the interior point works on the folded problem, and crossover on the whole.
std::optional<Answer> fold_and_cross_over(const Reduced& reduced, const Plan& plan,
                                          Monitor& monitor) {
  if (!plan.finds_no_basis() || plan.crossover != Crossover::on ||
      plan.presolve != PresolveLevel::full || !can_be_folded(reduced.problem(), monitor)) {
    return std::nullopt;
  }
  Plan any_optimum = plan;
  any_optimum.crossover = Crossover::automatic;
  any_optimum.multipliers = true;
  const Reduced folded(reduced.problem(), any_optimum, monitor);
  if (folded.finding(any_optimum)) return std::nullopt;
  Answer inner = run_with_fallback(folded, any_optimum, monitor);
  Answer answer = reduced.judge(inner.solution, plan);
  if (inner.solution.outcome == Outcome::optimal) {
    const Stage stage(reduced, choose_scaling(reduced.problem()), plan);
    stage.scaling().scale(inner.solution);
    finish_at_vertex(stage, inner.solution, plan, monitor, answer);
  }
  answer.algorithm = inner.algorithm;
  if (answer.finished_by == nullptr) answer.finished_by = inner.finished_by;
  return answer;
}

}  // namespace

Answer run_named_algorithm(const Reduced& reduced, const Plan& plan, Monitor& monitor) {
  std::optional<Answer> answer = fold_and_cross_over(reduced, plan, monitor);
  return answer ? std::move(*answer) : run_with_fallback(reduced, plan, monitor);
}

}  // namespace linprog::core
