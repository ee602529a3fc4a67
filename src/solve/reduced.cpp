#include "solve/reduced.h"

#include <utility>
#include "solve/diagnostics.h"

namespace linprog::core {

Reduced::Reduced(const Problem& original, const Plan& plan, Monitor& monitor)
    : original_(original) {
  if (plan.presolve == PresolveLevel::off) return;
  const bool takes_any = (plan.algorithm == Algorithm::automatic || plan.finds_no_basis()) &&
                         plan.crossover != Crossover::on;
  presolved_ =
      presolve(original, plan.presolve, monitor, takes_any ? Wanted::any_optimum : Wanted::vertex);
  describe_presolve(original, *presolved_, monitor);
}

std::optional<Answer> Reduced::finding(const Plan& plan) const {
  if (!presolved_ || !presolved_->finding) return std::nullopt;
  Answer answer = Answer::judged(original_, presolved_->finding->proof, plan.settings);
  answer.algorithm = plan.algorithm;
  answer.finding = presolved_->finding;
  return answer;
}

Answer Reduced::judge(Solution solution, const Plan& plan) const {
  Answer answer = Answer::judged(
      original_, presolved_ ? presolved_->postsolve(solution) : std::move(solution), plan.settings);
  answer.algorithm = plan.algorithm;
  return answer;
}

}  // namespace linprog::core
