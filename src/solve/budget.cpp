#include "solve/budget.h"

#include <algorithm>

namespace linprog::core {
namespace {

// Far more than a simplex that makes progress needs.
constexpr std::int64_t kPivotsPerLine = 100;
constexpr std::int64_t kFewestPivots = 10'000;

}  // namespace

Settings settings_for_repair(const Problem& problem, const Plan& plan,
                             std::int64_t iterations_done) {
  Settings settings = plan.settings;
  settings.feasibility_tolerance =
      std::min(settings.feasibility_tolerance, Settings{}.feasibility_tolerance);
  settings.max_iterations = kFewestPivots + kPivotsPerLine * (problem.rows() + problem.columns());
  if (!plan.finds_no_basis()) {
    settings.max_iterations = std::clamp<std::int64_t>(
        plan.settings.max_iterations - iterations_done, 0, settings.max_iterations);
  }
  return settings;
}

void blame_own_limit_on_stall(const Plan& plan, Answer& answer) {
  Solution& solution = answer.solution;
  if (solution.outcome == Outcome::iteration_limit &&
      (plan.finds_no_basis() || solution.iterations < plan.settings.max_iterations)) {
    solution.outcome = Outcome::stalled;
  }
}

}  // namespace linprog::core
