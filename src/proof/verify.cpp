#include "proof/verify.h"

#include "proof/infeasible.h"
#include "proof/optimal.h"
#include "proof/unbounded.h"

namespace linprog::core {

Judgement judge(const Problem& problem, const Solution& solution, const Settings& tolerances) {
  const Standard standard(problem, tolerances, solution.basis.has_value());
  switch (solution.outcome) {
    case Outcome::optimal: return judge_optimum(problem, solution, standard);
    case Outcome::infeasible: return {judge_infeasibility(problem, solution.farkas, standard)};
    case Outcome::unbounded:
      return {judge_unboundedness(problem, solution.x, solution.ray, standard)};
    default: return {};
  }
}

}  // namespace linprog::core
