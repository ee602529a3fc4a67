#include "proof/unbounded.h"

#include "proof/certificate.h"
#include "proof/feasible.h"
#include "proof/primal_noise.h"
#include "proof/resolution.h"
#include "proof/sums.h"
#include "sparse/vector_ops.h"

namespace linprog::core {

Vector clip_ray(const Problem& problem, Vector ray) {
  for (Index j = 0; j < problem.columns(); ++j) {
    if (std::isfinite(ray[j] < 0 ? problem.lower[j] : problem.upper[j])) ray[j] = 0;
  }
  return ray;
}

double measure_ray(const Problem& problem, const Vector& ray) {
  const Vector direction = clip_ray(problem, ray);
  const auto objective = objective_of(problem, direction);
  const double descent = -objective.value();
  if (!(descent > kRoundingNoise * objective.terms) || std::isinf(descent)) return kInfinity;

  const std::vector<RowSum> sums = row_sums(problem.matrix, direction);
  const double longest = norm_inf(direction);
  double error = 0;
  for (Index i = 0; i < problem.rows(); ++i) {
    const RowSum& sum = sums[i];
    if (std::isinf(sum.value() < 0 ? problem.row_lower[i] : problem.row_upper[i])) continue;
    if (std::abs(sum.value()) >= descent) return kInfinity;
    raise_to(error, certificate_error(std::abs(sum.value()), descent, sum.terms,
                                      sum.largest_entry * longest));
  }
  return error;
}

bool proves_dual_infeasible(const Problem& problem, const Vector& ray) {
  return size_of(ray) == problem.columns() &&
         measure_ray(problem, ray) <= kMargin * kCertificateTolerance;
}

Finding judge_ray(const Problem& problem, const Vector& ray, const Standard& standard) {
  constexpr double kSafety = 10;
  if (!proves_dual_infeasible(problem, ray)) return Finding::refuted;
  if (!standard.is_suspicious && !standard.is_loosened) return Finding::proven;
  const Vector direction = clip_ray(problem, ray);
  std::vector<RowSum> sums = row_sums(problem.matrix, direction);
  double worst_share = 0;
  for (Index i = 0; i < problem.rows(); ++i) {
    const double change = sums[i].value();
    const bool is_resisted =
        std::isfinite(change < 0 ? problem.row_lower[i] : problem.row_upper[i]);
    if (is_resisted && std::abs(change) < kLargestHarmless * sums[i].terms) {
      worst_share = std::max(worst_share, std::abs(change) / sums[i].terms);
    }
  }
  if (worst_share > harmless_beside_chains(direction)) return Finding::in_doubt;
  const Sum objective = objective_of(problem, direction);
  const auto of_noise = excuse_violations(problem, direction, std::move(sums), true, standard);
  return of_noise && -objective.value() >
                         kSafety * (of_noise->objective_change + worst_share * objective.terms)
             ? Finding::proven
             : Finding::in_doubt;
}

Finding judge_unboundedness(const Problem& problem, const Vector& x, const Vector& ray,
                            const Standard& standard) {
  if (size_of(x) != problem.columns()) return Finding::refuted;
  PrimalErrors primal = measure_primal(problem, x);
  if (!(primal.relative <= kMargin * standard.constraint_tolerance)) return Finding::refuted;
  const bool is_sure = !standard.is_suspicious ||
                       excuse_violations(problem, x, std::move(primal.sums), false, standard);
  return std::min(is_sure ? Finding::proven : Finding::in_doubt, judge_ray(problem, ray, standard));
}

}  // namespace linprog::core
