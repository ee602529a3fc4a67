#include "solve/plan.h"

#include <algorithm>

#include "simplex/dense_simplex.h"
#include "system/resources.h"

namespace linprog::core {
namespace {

std::int64_t count_inequalities_and_bounds(const Problem& problem) {
  std::int64_t count = 0;
  for (Index i = 0; i < problem.rows(); ++i) count += problem.is_equality(i) ? 0 : 1;
  for (const Vector* bounds : {&problem.lower, &problem.upper}) {
    count += std::count_if(bounds->begin(), bounds->end(), [](double b) { return !std::isinf(b); });
  }
  return count;
}

Settings default_settings(Algorithm algorithm, const Problem& problem) {
  const std::int64_t n = std::max<std::int64_t>(problem.columns(), 1);
  switch (algorithm) {
    case Algorithm::interior_point:
      return {.max_iterations = 200, .feasibility_tolerance = 1e-6, .optimality_tolerance = 1e-8};
    case Algorithm::interior_point_legacy:
      return {.max_iterations = 85, .feasibility_tolerance = 1e-6, .optimality_tolerance = 1e-8};
    case Algorithm::simplex: return {.max_iterations = 10 * n, .optimality_tolerance = 1e-6};
    case Algorithm::active_set:
      return {.max_iterations = 10 * std::max(n, count_inequalities_and_bounds(problem))};
    case Algorithm::dual_simplex:
    case Algorithm::first_order:
    case Algorithm::automatic: break;
  }
  return {};
}

}  // namespace

Plan Plan::for_auxiliary_problem() const {
  Plan plan = *this;
  plan.multipliers = true;
  if (is_exact()) plan.precision = Precision::automatic;
  plan.x0 = nullptr;
  plan.start_basis = nullptr;
  if (!finds_no_basis() && algorithm != Algorithm::automatic) {
    plan.algorithm = Algorithm::dual_simplex;
    plan.settings.max_iterations = Settings{}.max_iterations;
  }
  return plan;
}

Plan Plan::for_first_order() const {
  Plan plan = *this;
  plan.algorithm = Algorithm::first_order;
  if (!has_own_max_iter) plan.settings.max_iterations = Settings{}.max_iterations;
  return plan;
}

Plan make_plan(const Model& model, const Options& options) {
  Plan plan{.algorithm = options.chosen_algorithm(),
            .settings = default_settings(options.chosen_algorithm(), model.problem),
            .presolve = options.presolve,
            .crossover = options.crossover,
            .multipliers = options.multipliers};
  plan.precision = options.precision;
  if (plan.is_exact()) plan.crossover = Crossover::on;
  plan.has_own_max_iter = options.max_iterations.has_value();
  Settings& settings = plan.settings;
  settings.max_iterations = options.max_iterations.value_or(settings.max_iterations);
  settings.feasibility_tolerance =
      options.constraint_tolerance.value_or(settings.feasibility_tolerance);
  settings.optimality_tolerance =
      options.optimality_tolerance.value_or(settings.optimality_tolerance);
  settings.threads = options.threads > 0 ? options.threads : available_cores();

  if (plan.algorithm == Algorithm::active_set) {
    if (model.x0) plan.x0 = &*model.x0;
  } else if (model.start_basis && !plan.finds_no_basis()) {
    plan.start_basis = &*model.start_basis;
    if (plan.algorithm == Algorithm::automatic) plan.algorithm = Algorithm::dual_simplex;
  }
  // Presolve would take longer than the pivots that it saves.
  if (plan.algorithm == Algorithm::automatic && suits_dense_simplex(model.problem)) {
    plan.presolve = PresolveLevel::off;
  }
  // A start belongs to the problem as it was given.
  if (plan.x0 != nullptr || plan.start_basis != nullptr) plan.presolve = PresolveLevel::off;
  return plan;
}

}  // namespace linprog::core
