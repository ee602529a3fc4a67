#include "proof/unbounded.h"

#include "proof/certificate.h"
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
  const auto descent = static_cast<double>(-objective.value);
  if (!(descent > kRoundingNoise * objective.terms) || std::isinf(descent)) return kInfinity;

  const std::vector<RowSum> sums = row_sums(problem.matrix, direction);
  const double longest = norm_inf(direction);
  double error = 0;
  for (Index i = 0; i < problem.rows(); ++i) {
    const RowSum& sum = sums[i];
    if (std::isinf(sum.value < 0 ? problem.row_lower[i] : problem.row_upper[i])) continue;
    if (std::abs(sum.value) >= descent) return kInfinity;
    raise_to(error, certificate_error(std::abs(sum.value), descent, sum.terms,
                                      sum.largest_entry * longest));
  }
  return error;
}

bool proves_dual_infeasible(const Problem& problem, const Vector& ray) {
  return size_of(ray) == problem.columns() &&
         measure_ray(problem, ray) <= kMargin * kCertificateTolerance;
}

}  // namespace linprog::core
