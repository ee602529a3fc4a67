#include "active_set/active_set.h"
#include "ipm/interior_point.h"
#include "simplex/simplex.h"
#include "solve/methods.h"
#include "solve/race.h"
#include "solve/solve.h"

#define PENDING __attribute__((weak))
namespace linprog::core {
PENDING Solution solve_dual_simplex(const Problem&, const Settings&, Monitor&, const Basis*) {
  return {};
}
PENDING Solution solve_primal_simplex(const Problem&, const Settings&, Monitor&, const Basis*) {
  return {};
}
PENDING Solution cross_over(const Problem&, const Solution&, const Settings&, Monitor&) {
  return {};
}
PENDING Solution solve_active_set(const Problem&, const Settings&, Monitor&, const Vector*) {
  return {};
}
PENDING Solution solve_interior_point(const Problem&, const Settings&, Monitor&,
                                      const Acceptance&) {
  return {};
}
PENDING Solution solve_lipsol(const Problem&, const Settings&, Monitor&, const Acceptance&) {
  return {};
}
PENDING Presolved presolve(const Problem& p, PresolveLevel, Monitor&) { return {{}, p, {}}; }
PENDING Solution Presolved::postsolve(const Solution& s, bool) const { return s; }
PENDING Answer run_fastest_algorithm(const Problem& o, const Presolved* p, const Plan& plan,
                                     Monitor& m) {
  Plan dual = plan;
  dual.algorithm = Algorithm::dual_simplex;
  return run_algorithm(o, p, dual, m);
}
}  // namespace linprog::core
