#include "active_set/active_set.h"
#include "ipm/interior_point.h"
#include "simplex/simplex.h"
#include "solve/methods.h"
#include "solve/race.h"
#include "solve/solve.h"

#define PENDING __attribute__((weak))
namespace linprog::core {
PENDING Solution solve_interior_point(const Problem&, const Settings&, Monitor&,
                                      const Acceptance&) {
  return {};
}
PENDING Solution solve_lipsol(const Problem&, const Settings&, Monitor&, const Acceptance&) {
  return {};
}
PENDING Answer run_fastest_algorithm(const Problem& o, const Presolved* p, const Plan& plan,
                                     Monitor& m) {
  Plan dual = plan;
  dual.algorithm = Algorithm::dual_simplex;
  return run_algorithm(o, p, dual, m);
}
}  // namespace linprog::core
