#include "proof/exact/flaws.h"

#include <cmath>

namespace linprog::core {
namespace {

// For a direction, each finite end counts as 0.
std::optional<Flaw> flaw_of_point(const ExactProblem& exact, const Fractions& x,
                                  bool is_direction) {
  const auto first_outside = [&](const Fractions& values, const Vector& lower,
                                 const Vector& upper) {
    const auto end = [&](double given) { return is_direction && std::isfinite(given) ? 0 : given; };
    for (Index k = 0; k < size_of(lower); ++k) {
      if (exact.compare(values, k, end(lower[k])) < 0 ||
          exact.compare(values, k, end(upper[k])) > 0)
        return k;
    }
    return -1;
  };
  const Problem& problem = exact.problem();
  if (const Index j = first_outside(x, problem.lower, problem.upper); j >= 0) {
    return Flaw{.what = is_direction ? "has a bound that stops the ray" : "is outside its bounds",
                .column = j};
  }
  if (const Index i = first_outside(exact.activities(x), problem.row_lower, problem.row_upper);
      i >= 0) {
    return Flaw{.what = is_direction ? "stops the ray" : "is violated", .row = i};
  }
  return std::nullopt;
}

// Complementary slackness.
std::optional<Flaw> flaw_of_multipliers(const ExactProblem& exact, const Fractions& x,
                                        const Fractions& y) {
  const auto first_slack = [&](const Fractions& multipliers, const Fractions& values,
                               const Vector& lower, const Vector& upper) {
    for (Index k = 0; k < size_of(lower); ++k) {
      const int sign = multipliers.numerators[k].sign();
      if (sign != 0 && exact.compare(values, k, sign > 0 ? lower[k] : upper[k]) != 0) return k;
    }
    return -1;
  };
  const Problem& problem = exact.problem();
  if (const Index i = first_slack(y, exact.activities(x), problem.row_lower, problem.row_upper);
      i >= 0) {
    return Flaw{.what = "has a multiplier on a side that does not bind", .row = i};
  }
  if (const Index j = first_slack(exact.reduced_costs(y, true), x, problem.lower, problem.upper);
      j >= 0) {
    return Flaw{.what = "has a reduced cost on a bound that does not bind", .column = j};
  }
  return std::nullopt;
}

std::optional<Flaw> flaw_of_farkas(const ExactProblem& exact, const Fractions& y) {
  const Problem& problem = exact.problem();
  const auto of_rows = exact.dual_sum(y, problem.row_lower, problem.row_upper);
  const auto of_bounds =
      exact.dual_sum(exact.reduced_costs(y, false), problem.lower, problem.upper);
  if (!of_rows || !of_bounds) return Flaw{"the Farkas vector leans on an infinite side or bound"};
  const Integer margin =
      of_rows->numerator * of_bounds->denominator + of_bounds->numerator * of_rows->denominator;
  if (margin.sign() <= 0) return Flaw{"the Farkas vector leads to no contradiction"};
  return std::nullopt;
}

std::optional<Flaw> flaw_of_ray(const ExactProblem& exact, const Fractions& ray) {
  if (exact.objective(ray, false).numerator.sign() >= 0)
    return Flaw{"the ray does not improve the objective"};
  return flaw_of_point(exact, ray, true);
}

}  // namespace

std::optional<Flaw> find_flaw(const ExactProblem& exact, const ExactSolution& claim) {
  if (claim.outcome == Outcome::infeasible) {
    if (exact.problem().has_crossed_ends()) return std::nullopt;
    if (!claim.farkas) return Flaw{"the Farkas vector is missing"};
    if (const auto flaw = flaw_of_farkas(exact, *claim.farkas)) return flaw;
    return claim.ray ? flaw_of_ray(exact, *claim.ray) : std::nullopt;
  }
  if (claim.outcome != Outcome::optimal && claim.outcome != Outcome::unbounded)
    return Flaw{"it states no verdict"};
  if (!claim.x) return Flaw{"x is missing"};
  if (const auto flaw = flaw_of_point(exact, *claim.x, false)) return flaw;
  if (claim.outcome == Outcome::unbounded)
    return claim.ray ? flaw_of_ray(exact, *claim.ray) : Flaw{"the ray is missing"};
  return claim.y ? flaw_of_multipliers(exact, *claim.x, *claim.y)
                 : Flaw{"the multipliers are missing"};
}

}  // namespace linprog::core
