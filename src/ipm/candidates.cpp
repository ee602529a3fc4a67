#include "ipm/candidates.h"

#include <algorithm>

#include "proof/infeasible.h"
#include "proof/unbounded.h"
#include "sparse/vector_ops.h"

namespace linprog::core {
namespace {

// An iterate this many times larger than the data is worth testing as a certificate.
constexpr double kRunaway = 1e7;
// In a runaway iterate, entries below this share of the largest belong to its finite part.
constexpr double kFinitePart = 1e-11;

// A point within this multiple of the tolerances is near the optimum, and fit for crossover.
constexpr double kNearOptimum = 1e6;

Vector direction_of(Vector values) {
  const double largest = norm_inf(values);
  for (double& value : values)
    value = std::abs(value) > kFinitePart * largest ? value / largest : 0;
  return values;
}

}  // namespace

Candidates::Candidates(const StandardForm& form, const Settings& settings, Monitor& monitor,
                       const Acceptance& accept, Workers& workers)
    : form_(form),
      settings_(settings),
      monitor_(monitor),
      accept_(accept),
      workers_(workers),
      primal_size_(1 + norm_inf(form.rhs)),
      dual_size_(1 + norm_inf(form.cost)),
      best_(form) {}

std::optional<Solution> Candidates::consider(const Point& point, const Residuals& residuals,
                                             const Progress& progress, bool converged) {
  iterations_ = progress.iterations;
  if (!std::isfinite(residuals.relative_gap() + residuals.mu)) return best(Outcome::not_a_number);
  monitor_.log_iteration(progress);
  const double excess = std::max(
      residuals.primal_error / settings_.feasibility_tolerance,
      std::max(residuals.dual_error, residuals.relative_gap()) / settings_.optimality_tolerance);
  if (excess < best_excess_) {
    best_excess_ = excess;
    for (const auto part : {&Point::x, &Point::y, &Point::z}) {
      for_ranges(workers_, size_of(point.*part), [&](Range range) {
        std::ranges::copy(range.of(point.*part), range.of(best_.*part).begin());
      });
    }
  }
  std::optional<Solution> candidate =
      converged ? last(point, Outcome::optimal) : find_certificate(point, residuals);
  if (candidate && accept_(*candidate)) return candidate;
  if (const auto outcome = monitor_.reason_to_stop(progress)) return last(point, *outcome);
  if (iterations_ >= settings_.max_iterations) return last(point, Outcome::iteration_limit);
  return std::nullopt;
}

std::optional<Solution> Candidates::find_certificate(const Point& point,
                                                     const Residuals& residuals) const {
  if (residuals.dual_objective > 0 && residuals.largest_y > kRunaway * dual_size_) {
    Solution solution = blank(Outcome::infeasible);
    solution.farkas = direction_of(point.y);
    if (proves_infeasible(form_.problem(), solution.farkas)) return solution;
  }
  if (residuals.primal_objective < 0 && residuals.largest_x > kRunaway * primal_size_) {
    // The iterate itself is too large to serve as the feasible point.
    Solution solution = blank(Outcome::unbounded);
    solution.ray = direction_of(form_.problem_direction(point.x));
    if (proves_dual_infeasible(form_.problem(), solution.ray)) return solution;
  }
  return std::nullopt;
}

Solution Candidates::blank(Outcome outcome) const {
  Solution solution;
  solution.outcome = outcome;
  solution.iterations = iterations_;
  return solution;
}

Solution Candidates::last(const Point& point, Outcome outcome) const {
  Solution solution = blank(outcome);
  solution.x = form_.problem_point(point.x);
  solution.y = form_.problem_multipliers(point.y, point.z);
  return solution;
}

Solution Candidates::best(Outcome outcome) const {
  return best_excess_ < kInfinity ? last(best_, outcome) : blank(outcome);
}

bool Candidates::came_near_optimum() const { return best_excess_ < kNearOptimum; }

Solution Candidates::give_up(Diagnosis::Symptom symptom, double primal_residual,
                             double dual_residual, const Residuals& residuals) const {
  // Verification has the last word on a point that came close.
  if (came_near_optimum()) return best(Outcome::optimal);
  Solution solution = best(Outcome::stalled);
  solution.diagnosis = {symptom, suspect_of(primal_residual, dual_residual, residuals,
                                            settings_.optimality_tolerance)};
  return solution;
}

Diagnosis::Suspect suspect_of(double primal_residual, double dual_residual,
                              const Residuals& residuals, double tolerance) {
  using Suspect = Diagnosis::Suspect;
  constexpr double kHuge = 1e10;
  constexpr double kModerate = 1e6;
  const double root = std::sqrt(tolerance);
  if (primal_residual < tolerance) return Suspect::dual_as_primal_is_feasible;
  if (dual_residual < tolerance) return Suspect::primal_as_dual_is_feasible;
  if (dual_residual > root && primal_residual < 10 * tolerance)
    return Suspect::dual_by_its_residual;
  if (primal_residual > root && dual_residual < 10 * tolerance) {
    return Suspect::primal_by_its_residual;
  }
  if (residuals.primal_objective < -kHuge && residuals.dual_objective < kModerate) {
    return Suspect::dual_by_objectives;
  }
  if (residuals.dual_objective > kHuge && residuals.primal_objective > -kModerate) {
    return Suspect::primal_by_objectives;
  }
  return Suspect::both;
}

}  // namespace linprog::core
