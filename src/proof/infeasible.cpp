#include "proof/infeasible.h"

#include "proof/certificate.h"
#include "proof/sums.h"
#include "sparse/vector_ops.h"

namespace linprog::core {

FarkasProof measure_farkas(const Problem& problem, const Vector& y) {
  const CscMatrix& a = problem.matrix;
  FarkasProof proof{.y = allowed_row_multipliers(problem, y), .z = Vector(problem.columns())};
  std::vector<Sum<double>> sums(problem.columns());
  for (Index j = 0; j < problem.columns(); ++j) {
    sums[j] = column_sum(a, j, proof.y);
    const double z = -sums[j].value;
    if (std::isfinite(side_of(z, problem.lower[j], problem.upper[j])) &&
        std::abs(z) > kRoundingNoise * sums[j].terms) {
      proof.z[j] = z;
    }
  }
  const auto objective = dual_objective_of(problem, proof.y, proof.z);
  const auto gain = static_cast<double>(objective.value);
  if (!(gain > kRoundingNoise * objective.terms) || std::isinf(gain)) return proof;

  const double largest_multiplier = norm_inf(proof.y);
  double error = 0;
  for (Index j = 0; j < problem.columns(); ++j) {
    const double residual = std::abs(sums[j].value + proof.z[j]);
    if (residual >= gain) return proof;
    const double largest_entry = norm_inf(std::span(a.value).subspan(a.start[j], a.column_size(j)));
    raise_to(error,
             certificate_error(residual, gain, sums[j].terms, largest_entry * largest_multiplier));
  }
  proof.error = error;
  return proof;
}

bool proves_infeasible(const Problem& problem, const Vector& farkas) {
  return size_of(farkas) == problem.rows() &&
         measure_farkas(problem, farkas).error <= kMargin * kCertificateTolerance;
}

}  // namespace linprog::core
