#include "simplex/simplex.h"

#include "simplex/crash.h"
#include "simplex/crossover.h"
#include "simplex/optimizer.h"
#include "sparse/vector_ops.h"

namespace linprog::core {
namespace {

Solution solve_from(const Problem& problem, const Settings& settings, Monitor& monitor,
                    const Basis* start, Opening opening) {
  Tableau tableau(problem);
  if (start != nullptr) {
    tableau.set_basis(*start);
  } else {
    crash(tableau);
  }
  SimplexRun run(tableau, settings, monitor, problem.offset);
  return optimize(run, opening);
}

}  // namespace

Solution solve_dual_simplex(const Problem& problem, const Settings& settings, Monitor& monitor,
                            const Basis* start) {
  return solve_from(problem, settings, monitor, start,
                    start == nullptr ? Opening::cold_dual : Opening::resume);
}

Solution solve_primal_simplex(const Problem& problem, const Settings& settings, Monitor& monitor,
                              const Basis* start) {
  return solve_from(problem, settings, monitor, start, Opening::primal);
}

Solution cross_over(const Problem& problem, const Solution& interior, const Settings& settings,
                    Monitor& monitor) {
  const bool is_usable = size_of(interior.x) == problem.columns() && all_finite(interior.x) &&
                         size_of(interior.y) == problem.rows() && all_finite(interior.y);
  if (!is_usable) return solve_dual_simplex(problem, settings, monitor);
  Tableau tableau(problem);
  SimplexRun run(tableau, settings, monitor, problem.offset);
  return optimize(run, Opening::clean_up, [&] { push_to_vertex(run, interior); });
}

}  // namespace linprog::core
