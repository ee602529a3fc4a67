#include "solve/stage.h"

#include <utility>

#include "model/verify.h"

namespace linprog::core {

Stage::Stage(const Problem& original, const Presolved* presolved, Scaling scaling, const Plan& plan)
    : original_(original),
      presolved_(presolved),
      plan_(plan),
      scaling_(std::move(scaling)),
      scaled_(scaling_.apply(presolved != nullptr ? presolved->problem : original)) {}

Answer Stage::judge(Solution solution) const {
  scaling_.unscale(solution);
  const Settings& tolerances = plan_.settings;
  if (presolved_ == nullptr) {
    const bool proven = verify(original_, solution, tolerances);
    return {.solution = std::move(solution), .proven = proven, .algorithm = plan_.algorithm};
  }
  const bool skips_multipliers = !plan_.multipliers && solution.outcome == Outcome::optimal;
  Answer answer{.solution = presolved_->postsolve(solution, !skips_multipliers),
                .algorithm = plan_.algorithm};
  answer.proven = skips_multipliers ? verify(presolved_->problem, solution, tolerances) &&
                                          is_feasible(original_, answer.solution.x, tolerances)
                                    : verify(original_, answer.solution, tolerances);
  return answer;
}

}  // namespace linprog::core
