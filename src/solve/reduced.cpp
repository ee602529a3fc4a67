#include "solve/reduced.h"

#include <utility>
#include "proof/feasible.h"
#include "proof/verify.h"
#include "solve/diagnostics.h"

namespace linprog::core {

Reduced::Reduced(const Problem& original, const Plan& plan, Monitor& monitor)
    : original_(original) {
  if (plan.presolve == PresolveLevel::off) return;
  const bool takes_any = (plan.algorithm == Algorithm::automatic || plan.uses_interior_point()) &&
                         plan.crossover != Crossover::on;
  presolved_ =
      presolve(original, plan.presolve, monitor, takes_any ? Wanted::any_optimum : Wanted::vertex);
  describe_presolve(original, *presolved_, monitor);
}

std::optional<Answer> Reduced::finding(const Plan& plan) const {
  if (!presolved_ || !presolved_->finding) return std::nullopt;
  const Solution& proof = presolved_->finding->proof;
  return Answer{.solution = proof,
                .proven = verify(original_, proof, plan.settings),
                .algorithm = plan.algorithm,
                .finding = presolved_->finding};
}

Answer Reduced::judge(Solution solution, const Plan& plan) const {
  const Settings& tolerances = plan.settings;
  if (!presolved_) {
    const bool proven = verify(original_, solution, tolerances);
    return {.solution = std::move(solution), .proven = proven, .algorithm = plan.algorithm};
  }
  const bool skips_multipliers = !plan.multipliers && solution.outcome == Outcome::optimal;
  Answer answer{.solution = presolved_->postsolve(solution, !skips_multipliers),
                .algorithm = plan.algorithm};
  answer.proven = skips_multipliers ? verify(presolved_->problem, solution, tolerances) &&
                                          is_feasible(original_, answer.solution.x, tolerances)
                                    : verify(original_, answer.solution, tolerances);
  return answer;
}

}  // namespace linprog::core
