#include "solve/repairs/without_basis.h"

#include <utility>
#include "proof/unbounded.h"
#include "solve/auxiliary.h"
#include "solve/choice.h"
#include "solve/repairs/progress.h"

namespace linprog::core {
namespace {

Plan interior_plan(const Search& search) {
  constexpr std::int64_t kInteriorIterations = 200;
  Plan plan = search.plan.for_auxiliary_problem();
  plan.algorithm = Algorithm::interior_point;
  plan.crossover = Crossover::off;
  plan.settings.max_iterations = kInteriorIterations;
  return plan;
}

// A solve without repairs, whose iteration limit is not the caller's.
Answer solve_aside(const Problem& problem, const Plan& plan, Monitor& monitor) {
  Answer answer = find_answer(problem, plan, run_planned_algorithm, {}, monitor);
  Outcome& outcome = answer.solution.outcome;
  if (outcome == Outcome::iteration_limit) outcome = Outcome::stalled;
  return answer;
}

constexpr const char* kByAuxiliaryProblem = "the interior point on an auxiliary problem";

// The auxiliary problems always have an optimum, and that optimum is the proof.
Solution solve_for_certificate(const Problem& auxiliary, const Search& search) {
  // Below this, a method in doubles chases its own rounding.
  constexpr double kTightestTolerance = 1e-12;
  Plan plan = interior_plan(search);
  plan.settings.optimality_tolerance = plan.settings.feasibility_tolerance = kTightestTolerance;
  return solve_aside(auxiliary, plan, search.monitor).solution;
}

Solution claim(Outcome outcome, const Solution& auxiliary) {
  Solution solution;
  solution.outcome = is_limit(auxiliary.outcome) ? auxiliary.outcome : outcome;
  solution.iterations = auxiliary.iterations;
  return solution;
}

}  // namespace

void complete_ray(Search& search) {
  Answer& answer = search.answer;
  Solution& solution = answer.solution;
  if (solution.outcome != Outcome::unbounded || solution.basis) return;
  const Finding of_ray =
      judge_ray(search.problem, solution.ray, {search.problem, search.plan.settings, false});
  answer.was_in_doubt = answer.was_in_doubt || of_ray == Finding::in_doubt;
  if (of_ray != Finding::proven) return;
  Answer point =
      find_answer(feasibility_problem(search.problem), search.plan.for_auxiliary_problem(),
                  run_planned_algorithm, search.repairs_left, search.monitor);
  solution.iterations += point.solution.iterations;
  if (!point.is_final()) return;
  if (point.solution.outcome != Outcome::optimal) {
    solution.outcome = point.solution.outcome;
    answer.finding = std::move(point.finding);
  }
  solution.x = std::move(point.solution.x);
  solution.farkas = std::move(point.solution.farkas);
  solution.y.clear();
  solution.basis.reset();
  answer.proven = point.proven;
  answer.arithmetic = point.arithmetic;
}

void seek_farkas_vector(Search& search) {
  if (search.plan.may_pivot() || !search.answer.solution.diagnosis) return;
  const MinimaxProblem minimax(search.problem);
  const Solution violation = solve_for_certificate(minimax.problem(), search);
  Solution infeasible = claim(Outcome::infeasible, violation);
  infeasible.farkas = minimax.farkas(violation.y);
  adopt(search, Answer::judged(search.problem, std::move(infeasible), search.plan.settings),
        kByAuxiliaryProblem);
}

void seek_ray(Search& search) {
  if (search.plan.may_pivot() || !search.answer.solution.diagnosis) return;
  const Solution recession = solve_for_certificate(recession_problem(search.problem), search);
  Solution unbounded = claim(Outcome::unbounded, recession);
  unbounded.ray = recession.x;
  adopt(search, {.solution = std::move(unbounded)}, kByAuxiliaryProblem);
}

void solve_without_presolve(Search& search) {
  if (search.plan.may_pivot() || search.plan.presolve == PresolveLevel::off ||
      search.answer.was_in_doubt)
    return;
  Plan direct = interior_plan(search);
  direct.presolve = PresolveLevel::off;
  adopt(search, solve_aside(search.problem, direct, search.monitor),
        "the interior point on the original problem");
}

}  // namespace linprog::core
