#include "solve/choice.h"

#include <optional>
#include <utility>

#include <fmt/core.h>

#include "ipm/kkt/factor_limits.h"
#include "ipm/ordering/expansion.h"
#include "simplex/dense_simplex.h"
#include "simplex/dual/working_rows.h"
#include "solve/race.h"
#include "solve/stage.h"

namespace linprog::core {
namespace {

// With fewer entries the simplex ends in about the time that a second thread takes to warm up.
constexpr Index kSmallestRace = 1500;
// On one core: with so few rows, the simplex needs few pivots.
constexpr Index kFewRows = 300;

Answer run_alone(const Reduced& reduced, const Plan& plan, Algorithm algorithm, Monitor& monitor) {
  if (monitor.shows_diagnostics())
    monitor.log(fmt::format("auto chose {}.", algorithm_name(algorithm)));
  const int threads = algorithm == Algorithm::dual_simplex ? 1 : plan.settings.threads;
  return run_named_algorithm(reduced, with_algorithm(plan, algorithm, threads), monitor);
}

std::optional<Answer> try_tableau(const Reduced& reduced, const Plan& plan, Monitor& monitor) {
  const Problem& problem = reduced.problem();
  // The tableau has no table of iterations to show.
  if (!suits_dense_simplex(problem) || monitor.shows_iterations()) return std::nullopt;
  monitor.poll("dual-simplex");
  const Stage stage(reduced, choose_scaling(problem, false), plan);
  std::optional<Solution> optimum = try_dense_simplex(stage.problem(), plan.settings);
  if (!optimum) return std::nullopt;
  Answer answer = stage.judge(std::move(*optimum));
  if (!answer.proven) return std::nullopt;
  monitor.diagnose("auto chose dual-simplex, on a full tableau.");
  answer.algorithm = Algorithm::dual_simplex;
  return answer;
}

Answer run_fastest_algorithm(const Reduced& reduced, const Plan& plan, Monitor& monitor) {
  if (auto answer = try_tableau(reduced, plan, monitor)) return std::move(*answer);
  const Problem& problem = reduced.problem();
  const CscMatrix& a = problem.matrix;
  Algorithm algorithm = Algorithm::dual_simplex;
  if (a.nonzeros() < kSmallestRace) return run_alone(reduced, plan, algorithm, monitor);
  if (has_no_separator_of(limits_of_memory_and_time(a).largest_block(), a, monitor)) {
    Plan without_factor = plan;
    without_factor.is_unfactorable = true;
    return run_alone(reduced, without_factor, Algorithm::first_order, monitor);
  }
  if (plan.settings.threads > 1) {
    if (auto answer = run_race(reduced, plan, monitor)) return std::move(*answer);
  } else if (problem.rows() > kFewRows && !is_very_tall(problem)) {
    algorithm = Algorithm::interior_point;
  }
  return run_alone(reduced, plan, algorithm, monitor);
}

}  // namespace

Answer run_planned_algorithm(const Reduced& reduced, const Plan& plan, Monitor& monitor) {
  return plan.algorithm == Algorithm::automatic ? run_fastest_algorithm(reduced, plan, monitor)
                                                : run_named_algorithm(reduced, plan, monitor);
}

}  // namespace linprog::core
