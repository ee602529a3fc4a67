#include "simplex/simplex.h"

#include <algorithm>
#include <utility>

#include "presolve/presolve.h"
#include "simplex/crossover.h"
#include "simplex/dual/working_rows.h"
#include "simplex/dualized.h"
#include "simplex/optimizer.h"
#include "simplex/shared/crash.h"
#include "simplex/shared/far_bounds.h"
#include "sparse/vector_ops.h"

namespace linprog::core {
namespace {

// At most one of the two points is given.
struct Start {
  Opening opening;
  const Basis* basis = nullptr;
  const Solution* interior = nullptr;
  std::int64_t iterations = 0;  // that it took to get there
  bool is_dual = false;         // the problem is the dual of the one that the log is about
};

Solution solve_as_stated(const Problem& problem, const Settings& settings, Monitor& monitor,
                         const Start& start) {
  Tableau tableau(problem);
  SimplexRun run(tableau, settings, monitor, problem.offset);
  run.count_from(start.iterations);
  if (start.is_dual) run.report_as_dual();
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

Start after(const Solution& solution, Opening opening) {
  return {opening, solution.basis ? &*solution.basis : nullptr, nullptr, solution.iterations};
}

Solution solve_from(const Problem& problem, const Settings& settings, Monitor& monitor,
                    const Start& start) {
  const auto near = without_far_bounds(problem, start.basis);
  if (!near) return solve_as_stated(problem, settings, monitor, start);

  Solution first = solve_as_stated(*near, settings, monitor, start);
  const bool needs_far_bounds =
      first.outcome == Outcome::unbounded ||
      (first.outcome == Outcome::optimal && !meets_far_bounds(problem, first.x));
  if (!needs_far_bounds || !first.basis) return first;
  return solve_as_stated(problem, settings, monitor, after(first, Opening::resume));
}

Solution solve_on_growing_rows(const Problem& problem, const Settings& settings, Monitor& monitor) {
  // A problem with many optima can go on for long, with a few violated rows in each round.
  constexpr int kMostRounds = 15;
  WorkingRows rows(problem);
  Solution part = solve_from(rows.problem(), settings, monitor, {Opening::cold_dual});
  int round = 0;
  while (rows.add_violated(part, settings.feasibility_tolerance)) {
    part = solve_from(rows.problem(), settings, monitor, after(part, Opening::cold_dual));
    if (++round == kMostRounds) break;
  }
  Solution whole = rows.widen(std::move(part));
  // A ray, and the point that goes with it, may still violate the rows that were left out.
  if (round < kMostRounds && whole.ray.empty()) return whole;
  return solve_from(problem, settings, monitor, after(whole, Opening::resume));
}

// The problem itself has the last word, and finds the certificates, from the complementary basis.
Solution solve_through_dual(const Problem& problem, const Settings& settings, Monitor& monitor) {
  const Dualized dual(problem);
  const Presolved reduced = presolve(dual.problem(), PresolveLevel::basic, monitor);
  if (reduced.finding) return solve_from(problem, settings, monitor, {Opening::cold_dual});
  Settings swapped = settings;
  std::swap(swapped.feasibility_tolerance, swapped.optimality_tolerance);
  Solution solution = reduced.postsolve(solve_from(
      reduced.problem, swapped, monitor, {.opening = Opening::cold_dual, .is_dual = true}));
  if (solution.basis) solution.basis = dual.primal_basis(*solution.basis);
  return solve_from(problem, settings, monitor, after(solution, Opening::resume));
}

}  // namespace

Solution solve_dual_simplex(const Problem& problem, const Settings& settings, Monitor& monitor,
                            const Basis* start) {
  if (start == nullptr && is_very_tall(problem)) {
    return solve_on_growing_rows(problem, settings, monitor);
  }
  if (start == nullptr && is_worth_dualizing(problem)) {
    return solve_through_dual(problem, settings, monitor);
  }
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

Solution mend_vertex(const Problem& problem, const Settings& settings, Monitor& monitor,
                     const Basis* start) {
  return solve_from(problem, settings, monitor, {Opening::clean_up, start});
}

Solution cross_over(const Problem& problem, const Solution& interior, const Settings& settings,
                    Monitor& monitor) {
  const bool is_usable = size_of(interior.x) == problem.columns() && all_finite(interior.x) &&
                         size_of(interior.y) == problem.rows() && all_finite(interior.y);
  if (!is_usable) return solve_dual_simplex(problem, settings, monitor);
  return solve_from(problem, settings, monitor, {Opening::clean_up, nullptr, &interior});
}

}  // namespace linprog::core
