#include "simplex/simplex.h"

#include <algorithm>

#include "simplex/crash.h"
#include "simplex/crossover.h"
#include "simplex/far_bounds.h"
#include "simplex/optimizer.h"
#include "sparse/vector_ops.h"

namespace linprog::core {
namespace {

// At most one of the two points is given.
struct Start {
  Opening opening;
  const Basis* basis = nullptr;
  const Solution* interior = nullptr;
};

Solution solve_as_stated(const Problem& problem, const Settings& settings, Monitor& monitor,
                         const Start& start) {
  Tableau tableau(problem);
  SimplexRun run(tableau, settings, monitor, problem.offset);
  return optimize(run, start.opening, [&] {
    if (start.interior != nullptr) {
      push_to_vertex(run, *start.interior);
    } else if (start.basis != nullptr) {
      tableau.set_basis(*start.basis);
    } else {
      crash(tableau);
    }
  });
}

Solution solve_from(const Problem& problem, Settings settings, Monitor& monitor,
                    const Start& start) {
  const auto near = without_far_bounds(problem, start.basis);
  if (!near) return solve_as_stated(problem, settings, monitor, start);

  Solution first = solve_as_stated(*near, settings, monitor, start);
  const bool needs_far_bounds =
      first.outcome == Outcome::unbounded ||
      (first.outcome == Outcome::optimal && !meets_far_bounds(problem, first.x));
  if (!needs_far_bounds || !first.basis) return first;
  settings.max_iterations -= first.iterations;
  Solution second = solve_as_stated(problem, settings, monitor, {Opening::resume, &*first.basis});
  second.iterations += first.iterations;
  return second;
}

}  // namespace

Solution solve_dual_simplex(const Problem& problem, const Settings& settings, Monitor& monitor,
                            const Basis* start) {
  return solve_from(problem, settings, monitor,
                    {start == nullptr ? Opening::cold_dual : Opening::resume, start});
}

Solution solve_primal_simplex(const Problem& problem, const Settings& settings, Monitor& monitor,
                              const Basis* start) {
  // The primal creeps up on the optimum, and stops with many reduced costs just inside the
  // tolerance. Together they can cost the objective more than the tolerance, so it aims lower.
  constexpr double kMargin = 0.1, kTightest = 1e-9;
  Settings stricter = settings;
  double& tolerance = stricter.optimality_tolerance;
  tolerance = std::min(tolerance, std::max(kMargin * tolerance, kTightest));
  return solve_from(problem, stricter, monitor, {Opening::primal, start});
}

Solution cross_over(const Problem& problem, const Solution& interior, const Settings& settings,
                    Monitor& monitor) {
  const bool is_usable = size_of(interior.x) == problem.columns() && all_finite(interior.x) &&
                         size_of(interior.y) == problem.rows() && all_finite(interior.y);
  if (!is_usable) return solve_dual_simplex(problem, settings, monitor);
  return solve_from(problem, settings, monitor, {Opening::clean_up, nullptr, &interior});
}

}  // namespace linprog::core
