#include "proof/infeasible.h"

#include "proof/certificate.h"
#include "proof/dual_noise.h"
#include "proof/resolution.h"
#include "proof/sums.h"
#include "sparse/vector_ops.h"

namespace linprog::core {
namespace {

struct Conflict {
  double margin = 0;
  double terms = 0;  // the least that the weighted terms of the rows can add up to
};

Conflict measure_conflict(const Problem& problem, const Vector& y) {
  constexpr double kSafety = 10;
  std::vector<ColumnSum> sums = column_sums(problem.matrix, {}, y);
  Vector z(problem.columns()), nearest(problem.columns());
  double worst_share = 0, least_terms = 0;
  for (Index j = 0; j < problem.columns(); ++j) {
    const auto [value, terms] = sums[j];
    nearest[j] = std::clamp(0.0, problem.lower[j], problem.upper[j]);
    least_terms += terms * std::abs(nearest[j]);
    const double end = side_of(value, problem.lower[j], problem.upper[j]);
    const bool is_tiny = std::abs(value) <= kLargestHarmless * terms;
    if (std::isfinite(end) && !(is_tiny && is_unstopped(problem, j, value, nearest[j]))) {
      z[j] = value;
      if (value != 0) nearest[j] = end;
    } else if (is_tiny && value != 0) {
      worst_share = std::max(worst_share, std::abs(value) / terms);
    }
  }
  const Sum gain = dual_objective_of(problem, y, z);
  const double terms = gain.terms + least_terms;
  const auto of_noise = excuse_reduced_costs(problem, {}, nearest, y, sums);
  if (!of_noise || worst_share > harmless_beside_chains(y) ||
      !(gain.value() > kSafety * (*of_noise + worst_share * terms) + kLastBits * terms))
    return {};
  return {gain.value(), terms};
}

}  // namespace

FarkasProof measure_farkas(const Problem& problem, const Vector& y) {
  const CscMatrix& a = problem.matrix;
  FarkasProof proof{.y = allowed_row_multipliers(problem, y), .z = Vector(problem.columns())};
  const std::vector<ColumnSum> sums = column_sums(a, {}, proof.y);
  for (Index j = 0; j < problem.columns(); ++j) {
    const double z = sums[j].value;
    if (std::isfinite(side_of(z, problem.lower[j], problem.upper[j])) &&
        std::abs(z) > kRoundingNoise * sums[j].terms) {
      proof.z[j] = z;
    }
  }
  const auto objective = dual_objective_of(problem, proof.y, proof.z);
  const double gain = objective.value();
  if (!(gain > kRoundingNoise * objective.terms) || std::isinf(gain)) return proof;

  const double largest_multiplier = norm_inf(proof.y);
  double error = 0;
  for (Index j = 0; j < problem.columns(); ++j) {
    const double residual = std::abs(sums[j].value - proof.z[j]);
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

double certain_conflict(const Problem& problem, const Vector& farkas) {
  if (size_of(farkas) != problem.rows()) return 0;
  return measure_conflict(problem, allowed_row_multipliers(problem, farkas)).margin;
}

Finding judge_infeasibility(const Problem& problem, const Vector& farkas,
                            const Standard& standard) {
  // A point's terms may be larger than the data demands.
  constexpr double kLargerTerms = 100;
  if (!proves_infeasible(problem, farkas)) return Finding::refuted;
  if (!standard.is_suspicious && !standard.is_loosened) return Finding::proven;
  const Vector y = allowed_row_multipliers(problem, farkas);
  const Conflict conflict = measure_conflict(problem, y);
  const double forgivable =
      standard.constraint_tolerance * std::min(norm_1(y), kLargerTerms * conflict.terms);
  return conflict.margin > forgivable ? Finding::proven : Finding::in_doubt;
}

}  // namespace linprog::core
