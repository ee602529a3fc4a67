#include "proof/verify.h"

#include "proof/feasible.h"
#include "proof/infeasible.h"
#include "proof/optimal.h"
#include "proof/unbounded.h"

namespace linprog::core {

bool verify(const Problem& problem, const Solution& solution, const Settings& tolerances) {
  switch (solution.outcome) {
    case Outcome::optimal: return proves_optimal(problem, solution.x, solution.y, tolerances);
    case Outcome::infeasible: return proves_infeasible(problem, solution.farkas);
    case Outcome::unbounded:
      return is_feasible(problem, solution.x, tolerances) &&
             proves_dual_infeasible(problem, solution.ray);
    default: return false;
  }
}

}  // namespace linprog::core
