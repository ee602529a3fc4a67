#include "solve/repairs/progress.h"

#include <fmt/core.h>
#include <algorithm>
#include <utility>
#include "proof/dual_errors.h"
#include "proof/feasible.h"
#include "solve/budget.h"

namespace linprog::core {
namespace {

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

}  // namespace

void adopt(Search& search, Answer later, const char* method) {
  remember_if_best(search);
  search.monitor.diagnose(fmt::format("The answer is not proven yet: tried {}.", method));
  if (search.plan.is_exact() && !later.exact) later.proven = false;
  search.answer.continue_with(std::move(later), method);
  blame_own_limit_on_stall(search.plan, search.answer);
}

void give_up(Search& search) {
  remember_if_best(search);
  Solution& solution = search.answer.solution;
  solution.outcome = search.saw_nan ? Outcome::not_a_number : Outcome::stalled;
  solution.x = std::move(search.best_x);
  solution.y = std::move(search.best_y);
  solution.basis.reset();
  search.answer.finished_by = nullptr;
}

}  // namespace linprog::core
