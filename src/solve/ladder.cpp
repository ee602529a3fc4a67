#include "solve/ladder.h"

#include <algorithm>
#include <array>
#include <utility>

#include <fmt/core.h>

#include "model/verify.h"
#include "simplex/simplex.h"
#include "solve/auxiliary.h"
#include "solve/pipeline.h"
#include "solve/stage.h"

namespace linprog::core {
namespace {

// Far more than a simplex that makes progress needs.
constexpr std::int64_t kPivotsPerLine = 100;
constexpr std::int64_t kFewestPivots = 10'000;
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

class Ladder {
 public:
  Ladder(const Problem& problem, const Plan& plan, Monitor& monitor, Answer& answer)
      : problem_(problem), plan_(plan), monitor_(monitor), answer_(answer) {}

  void climb() {
    if (settle()) return;
    if (plan_.may_pivot()) {
      for (const SimplexRung& rung : kSimplexRungs) {
        if (rung.keeps_basis && !answer_.solution.basis) continue;
        if (take(run_simplex(rung), rung.name)) return;
      }
    }
    if (answer_.solution.diagnosis && seek_certificates()) return;
    if (plan_.presolve != PresolveLevel::off || !plan_.uses_interior_point()) {
      Plan direct = interior_plan();
      direct.presolve = PresolveLevel::off;
      if (take(attempt_aside(problem_, direct), "the interior point on the original problem")) {
        return;
      }
    }
    give_up();
  }

 private:
  // Whether the answer is final, once a bare ray has been given its feasible point.
  bool settle() {
    if (!answer_.is_final() && answer_.solution.outcome == Outcome::unbounded) complete_ray();
    if (answer_.is_final()) return true;
    remember_if_best();
    return false;
  }

  bool take(Answer later, const char* method) {
    monitor_.diagnose(fmt::format("The answer is not proven yet: tried {}.", method));
    answer_.continue_with(std::move(later), method);
    blame_own_limit_on_stall(plan_, answer_);
    return settle();
  }

  void complete_ray() {
    Solution& solution = answer_.solution;
    if (!proves_dual_infeasible(problem_, solution.ray)) return;
    Answer point =
        find_answer(feasibility_problem(problem_), plan_.for_auxiliary_problem(), monitor_);
    solution.iterations += point.solution.iterations;
    if (!point.is_final()) return;
    if (point.solution.outcome != Outcome::optimal) {
      solution.outcome = point.solution.outcome;
      answer_.finding = std::move(point.finding);
    }
    solution.x = std::move(point.solution.x);
    solution.farkas = std::move(point.solution.farkas);
    solution.y.clear();
    solution.basis.reset();
    answer_.proven = point.proven;
  }

  Answer run_simplex(const SimplexRung& rung) {
    Settings settings = settings_for_repair(problem_, plan_, answer_.solution.iterations);
    for (double* tolerance : {&settings.feasibility_tolerance, &settings.optimality_tolerance}) {
      *tolerance = std::max(*tolerance * rung.tightening, kTightestTolerance);
    }
    Scaling scaling = rung.scales
                          ? choose_scaling(problem_)
                          : Scaling{Vector(problem_.rows(), 1.0), Vector(problem_.columns(), 1.0)};
    const Stage stage(problem_, nullptr, std::move(scaling), plan_);
    const std::optional<Basis>& basis = answer_.solution.basis;
    return stage.judge(rung.method(stage.problem(), settings, monitor_,
                                   rung.keeps_basis && basis ? &*basis : nullptr));
  }

  Plan interior_plan() const {
    constexpr std::int64_t kInteriorIterations = 200;
    Plan plan = plan_.for_auxiliary_problem();
    plan.algorithm = Algorithm::interior_point;
    plan.crossover = Crossover::off;
    plan.settings.max_iterations = kInteriorIterations;
    return plan;
  }

  // An attempt whose iteration limit is not the caller's.
  Answer attempt_aside(const Problem& problem, const Plan& plan) {
    Answer answer = attempt(problem, plan, monitor_);
    Outcome& outcome = answer.solution.outcome;
    if (outcome == Outcome::iteration_limit) outcome = Outcome::stalled;
    return answer;
  }

  // The interior point solves problems that always have an optimum, and that optimum is the proof.
  bool seek_certificates() {
    constexpr const char* kMethod = "the interior point on an auxiliary problem";
    Plan plan = interior_plan();
    plan.settings.optimality_tolerance = plan.settings.feasibility_tolerance = kTightestTolerance;

    const MinimaxProblem minimax(problem_);
    const Solution violation = attempt_aside(minimax.problem(), plan).solution;
    Answer infeasible = claim(Outcome::infeasible, violation);
    infeasible.solution.farkas = minimax.farkas(violation.y);
    infeasible.proven = verify(problem_, infeasible.solution, plan_.settings);
    if (take(std::move(infeasible), kMethod)) return true;

    const Solution recession = attempt_aside(recession_problem(problem_), plan).solution;
    Answer unbounded = claim(Outcome::unbounded, recession);
    unbounded.solution.ray = recession.x;
    return take(std::move(unbounded), kMethod);
  }

  static Answer claim(Outcome outcome, const Solution& auxiliary) {
    Answer answer;
    answer.solution.outcome = is_limit(auxiliary.outcome) ? auxiliary.outcome : outcome;
    answer.solution.iterations = auxiliary.iterations;
    return answer;
  }

  void remember_if_best() {
    const Solution& solution = answer_.solution;
    saw_nan_ = saw_nan_ || solution.outcome == Outcome::not_a_number;
    if (size_of(solution.x) != problem_.columns()) return;
    const PrimalErrors primal = measure_primal(problem_, solution.x);
    double error = primal.relative + 1;
    if (size_of(solution.y) == problem_.rows()) {
      const DualErrors dual = measure_dual(problem_, solution.x, primal.activity, solution.y,
                                           plan_.settings.optimality_tolerance);
      error = primal.relative + std::min(1.0, dual.relative + dual.gap);
    }
    if (!(error < best_error_)) return;
    best_error_ = error;
    best_x_ = solution.x;
    best_y_ = solution.y;
  }

  void give_up() {
    Solution& solution = answer_.solution;
    solution.outcome = saw_nan_ ? Outcome::not_a_number : Outcome::stalled;
    solution.x = std::move(best_x_);
    solution.y = std::move(best_y_);
    solution.basis.reset();
    answer_.finished_by = nullptr;
  }

  const Problem& problem_;
  const Plan& plan_;
  Monitor& monitor_;
  Answer& answer_;
  Vector best_x_, best_y_;
  double best_error_ = kInfinity;
  bool saw_nan_ = false;
};

}  // namespace

void climb_ladder(const Problem& problem, const Plan& plan, Monitor& monitor, Answer& answer) {
  try {
    Ladder(problem, plan, monitor, answer).climb();
  } catch (const Stopped& stopped) {
    answer.solution.outcome = stopped.outcome;
  }
}

Settings settings_for_repair(const Problem& problem, const Plan& plan,
                             std::int64_t iterations_done) {
  Settings settings = plan.settings;
  settings.feasibility_tolerance =
      std::min(settings.feasibility_tolerance, Settings{}.feasibility_tolerance);
  settings.max_iterations = kFewestPivots + kPivotsPerLine * (problem.rows() + problem.columns());
  if (!plan.uses_interior_point()) {
    settings.max_iterations = std::clamp<std::int64_t>(
        plan.settings.max_iterations - iterations_done, 0, settings.max_iterations);
  }
  return settings;
}

void blame_own_limit_on_stall(const Plan& plan, Answer& answer) {
  Solution& solution = answer.solution;
  if (solution.outcome == Outcome::iteration_limit &&
      (plan.uses_interior_point() || solution.iterations < plan.settings.max_iterations)) {
    solution.outcome = Outcome::stalled;
  }
}

}  // namespace linprog::core
