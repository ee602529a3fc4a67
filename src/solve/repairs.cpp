#include "solve/repairs.h"

#include <fmt/core.h>
#include <algorithm>
#include <array>
#include <utility>
#include "proof/feasible.h"
#include "proof/optimal.h"
#include "proof/unbounded.h"
#include "proof/verify.h"
#include "simplex/simplex.h"
#include "solve/auxiliary.h"
#include "solve/budget.h"
#include "solve/choice.h"
#include "solve/stage.h"

namespace linprog::core {
namespace {

// Below this, a simplex in double precision chases its own rounding.
constexpr double kTightestTolerance = 1e-12;

struct SimplexRung {
  const char* name;
  decltype(&solve_dual_simplex) method;
  bool keeps_basis, scales;
  double tightening;
};

constexpr const char* kCleanUp = "a simplex clean-up on the original problem";
constexpr std::array<SimplexRung, 7> kSimplexRungs{{
    {kCleanUp, solve_dual_simplex, true, true, 1e-2},
    {kCleanUp, solve_dual_simplex, true, false, 1e-2},
    {kCleanUp, solve_dual_simplex, true, true, 1e-5},
    {kCleanUp, solve_primal_simplex, true, false, 1e-4},
    {"the dual simplex on the original problem", solve_dual_simplex, false, true, 1e-2},
    {"the primal simplex on the original problem", solve_primal_simplex, false, true, 1e-2},
    {"the dual simplex on the unscaled problem", solve_dual_simplex, false, false, 1},
}};

void complete_ray(Search& search) {
  Solution& solution = search.answer.solution;
  if (!proves_dual_infeasible(search.problem, solution.ray)) return;
  Answer point =
      find_answer(feasibility_problem(search.problem), search.plan.for_auxiliary_problem(),
                  run_planned_algorithm, all_repairs().subspan(1), search.monitor);
  solution.iterations += point.solution.iterations;
  if (!point.is_final()) return;
  if (point.solution.outcome != Outcome::optimal) {
    solution.outcome = point.solution.outcome;
    search.answer.finding = std::move(point.finding);
  }
  solution.x = std::move(point.solution.x);
  solution.farkas = std::move(point.solution.farkas);
  solution.y.clear();
  solution.basis.reset();
  search.answer.proven = point.proven;
}

void remember_if_best(Search& search) {
  const Problem& problem = search.problem;
  const Solution& solution = search.answer.solution;
  search.saw_nan = search.saw_nan || solution.outcome == Outcome::not_a_number;
  if (size_of(solution.x) != problem.columns()) return;
  const PrimalErrors primal = measure_primal(problem, solution.x);
  double error = primal.relative + 1;
  if (size_of(solution.y) == problem.rows()) {
    const DualErrors dual = measure_dual(problem, solution.x, primal.activity, solution.y,
                                         search.plan.settings.optimality_tolerance);
    error = primal.relative + std::min(1.0, dual.relative + dual.gap);
  }
  if (!(error < search.best_error)) return;
  search.best_error = error;
  search.best_x = solution.x;
  search.best_y = solution.y;
}

// Gives a bare ray its feasible point, and keeps an unproved point in mind.
void take_stock(Search& search) {
  const Answer& answer = search.answer;
  if (!answer.is_final() && answer.solution.outcome == Outcome::unbounded) complete_ray(search);
  if (!answer.is_final()) remember_if_best(search);
}

void adopt(Search& search, Answer later, const char* method) {
  search.monitor.diagnose(fmt::format("The answer is not proven yet: tried {}.", method));
  search.answer.continue_with(std::move(later), method);
  blame_own_limit_on_stall(search.plan, search.answer);
  take_stock(search);
}

void run_simplex_rung(Search& search, const SimplexRung& rung) {
  const Problem& problem = search.problem;
  const Solution& earlier = search.answer.solution;
  const Basis* start = rung.keeps_basis && earlier.basis ? &*earlier.basis : nullptr;
  if (!search.plan.may_pivot() || (rung.keeps_basis && start == nullptr)) return;
  Settings settings = settings_for_repair(problem, search.plan, earlier.iterations);
  for (double* tolerance : {&settings.feasibility_tolerance, &settings.optimality_tolerance}) {
    *tolerance = std::max(*tolerance * rung.tightening, kTightestTolerance);
  }
  Plan direct = search.plan;
  direct.presolve = PresolveLevel::off;
  const Reduced whole(problem, direct, search.monitor);
  const Stage stage(whole,
                    rung.scales
                        ? choose_scaling(problem)
                        : Scaling{Vector(problem.rows(), 1.0), Vector(problem.columns(), 1.0)},
                    direct);
  adopt(search, stage.judge(rung.method(stage.problem(), settings, search.monitor, start)),
        rung.name);
}

template <int kRung>
void run_rung(Search& search) {
  run_simplex_rung(search, kSimplexRungs[kRung]);
}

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
  Plan plan = interior_plan(search);
  plan.settings.optimality_tolerance = plan.settings.feasibility_tolerance = kTightestTolerance;
  return solve_aside(auxiliary, plan, search.monitor).solution;
}

Answer claim(Outcome outcome, const Solution& auxiliary) {
  Answer answer;
  answer.solution.outcome = is_limit(auxiliary.outcome) ? auxiliary.outcome : outcome;
  answer.solution.iterations = auxiliary.iterations;
  return answer;
}

void seek_farkas_vector(Search& search) {
  if (!search.answer.solution.diagnosis) return;
  const MinimaxProblem minimax(search.problem);
  const Solution violation = solve_for_certificate(minimax.problem(), search);
  Answer infeasible = claim(Outcome::infeasible, violation);
  infeasible.solution.farkas = minimax.farkas(violation.y);
  infeasible.proven = verify(search.problem, infeasible.solution, search.plan.settings);
  adopt(search, std::move(infeasible), kByAuxiliaryProblem);
}

void seek_ray(Search& search) {
  if (!search.answer.solution.diagnosis) return;
  const Solution recession = solve_for_certificate(recession_problem(search.problem), search);
  Answer unbounded = claim(Outcome::unbounded, recession);
  unbounded.solution.ray = recession.x;
  adopt(search, std::move(unbounded), kByAuxiliaryProblem);
}

void solve_without_presolve(Search& search) {
  if (search.plan.presolve == PresolveLevel::off && search.plan.uses_interior_point()) return;
  Plan direct = interior_plan(search);
  direct.presolve = PresolveLevel::off;
  adopt(search, solve_aside(search.problem, direct, search.monitor),
        "the interior point on the original problem");
}

void give_up(Search& search) {
  Solution& solution = search.answer.solution;
  solution.outcome = search.saw_nan ? Outcome::not_a_number : Outcome::stalled;
  solution.x = std::move(search.best_x);
  solution.y = std::move(search.best_y);
  solution.basis.reset();
  search.answer.finished_by = nullptr;
}

}  // namespace

std::span<const Repair> all_repairs() {
  static constexpr std::array<Repair, 12> kRepairs{take_stock,
                                                   run_rung<0>,
                                                   run_rung<1>,
                                                   run_rung<2>,
                                                   run_rung<3>,
                                                   run_rung<4>,
                                                   run_rung<5>,
                                                   run_rung<6>,
                                                   seek_farkas_vector,
                                                   seek_ray,
                                                   solve_without_presolve,
                                                   give_up};
  return kRepairs;
}

}  // namespace linprog::core
