#include "first_order/verdicts.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "proof/infeasible.h"
#include "proof/unbounded.h"
#include "sparse/vector_ops.h"

namespace linprog::core {
namespace {

// The judge sees the caller's units and may refuse a point. The next must be this much better.
constexpr double kGainBetweenOffers = 3;
// A point that is refused this far within the tolerances will not be mended by more steps.
constexpr double kLeastExcess = 1e-6;
// What the residuals may cost the objective, unless TolFun allows more.
constexpr double kObjectiveError = 1e-7;

// Scaled to 1, without the entries that belong to the part that converges.
Vector direction_between(const Vector& from, Vector to) {
  constexpr double kConvergingPart = 1e-11;
  add_multiple(to, -1, from);
  const double largest = norm_inf(to);
  for (double& entry : to)
    entry = std::abs(entry) > kConvergingPart * largest ? entry / largest : 0;
  return to;
}

}  // namespace

Solution solution_at(PrimalDual point, Outcome outcome, std::int64_t steps) {
  Solution solution;
  solution.outcome = outcome;
  solution.x = std::move(point.x);
  solution.y = std::move(point.y);
  solution.iterations = steps;
  return solution;
}

double VerdictWatch::excess_of(const MeasuredPoint& point) const {
  const double tolerance = settings_.optimality_tolerance;
  return std::max({point.primal_error / settings_.feasibility_tolerance,
                   std::max(point.dual_error, point.gap) / tolerance,
                   (point.gap + point.weighed_residuals) / std::max(tolerance, kObjectiveError)});
}

std::optional<Solution> VerdictWatch::consider(const MeasuredPoint& point, std::int64_t steps) {
  if (!std::isfinite(point.objective + point.gap + point.weighed_residuals)) {
    return solution_at(std::move(best_), Outcome::not_a_number, steps);
  }
  const double excess = excess_of(point);
  if (excess < best_excess_) {
    best_excess_ = excess;
    best_.x = point.x;
    best_.y = point.y;
  }
  if (2 * excess < excess_at_last_gain_) {
    excess_at_last_gain_ = excess;
    steps_at_last_gain_ = steps;
  }
  if (excess <= excess_to_offer_) {
    Solution optimum = solution_at({point.x, point.y}, Outcome::optimal, steps);
    if (accept_(optimum) || excess < kLeastExcess) return optimum;
    excess_to_offer_ = excess / kGainBetweenOffers;
  }
  if (!has_stalled(steps)) return std::nullopt;
  return solution_at(std::move(best_), best_excess_ <= 1 ? Outcome::optimal : Outcome::stalled,
                     steps);
}

// Errors fall in bursts, between which the method may need as long as it has run so far.
bool VerdictWatch::has_stalled(std::int64_t steps) const {
  constexpr std::int64_t kShortestWait = 20'000, kMuchPatience = 10;
  const std::int64_t wait = std::max(kShortestWait, steps_at_last_gain_);
  return steps - steps_at_last_gain_ > (patience_ == Patience::much ? kMuchPatience : 1) * wait;
}

std::optional<Solution> VerdictWatch::find_certificate(const PrimalDual& from, const PrimalDual& to,
                                                       std::int64_t steps) const {
  Solution infeasible = solution_at({}, Outcome::infeasible, steps);
  infeasible.farkas = direction_between(from.y, to.y);
  if (proves_infeasible(problem_, infeasible.farkas) && accept_(infeasible)) return infeasible;
  Solution unbounded = solution_at({}, Outcome::unbounded, steps);
  unbounded.ray = direction_between(from.x, to.x);
  if (proves_dual_infeasible(problem_, unbounded.ray) && accept_(unbounded)) return unbounded;
  return std::nullopt;
}

}  // namespace linprog::core
