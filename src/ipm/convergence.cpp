#include "ipm/convergence.h"

#include <algorithm>

#include "sparse/vector_ops.h"

namespace linprog::core {
namespace {

// A figure improves when it falls below this share of its best value.
constexpr double kImprovement = 0.9;
// Iterations without improvement before the method gives up. Slow starts do recover; a point that
// has run out of digits does not.
constexpr int kPatience = 15;
constexpr int kPatienceNearOptimum = 4;
constexpr double kNearlyDone = 300;  // times the tolerances
// Once mu accounts for less than this share of the gap allowed, lowering it is no progress.
constexpr double kNegligibleGap = 1e-4;
constexpr double kRunawayMu = 1e10;

}  // namespace

bool Convergence::Trend::improves(double value) {
  if (std::isnan(first)) first = value;
  if (!(value < kImprovement * best)) return false;
  best = value;
  return true;
}

Convergence::Convergence(const StandardForm& form, const Settings& settings, Monitor& monitor,
                         const Acceptance& accept, Workers& workers)
    : settings_(settings),
      candidates_(form, settings, monitor, accept, workers),
      data_size_(
          std::max({1.0, norm_inf(form.matrix.value), norm_inf(form.cost), norm_inf(form.rhs)})) {}

std::optional<Solution> Convergence::reason_to_stop(const Point& point,
                                                    const Residuals& residuals) {
  const Progress progress{.phase = "interior-point",
                          .iterations = ++iterations_,
                          .objective = residuals.primal_objective,
                          .primal_infeasibility = residuals.primal_infeasibility,
                          .dual_infeasibility = residuals.dual_infeasibility};
  const bool converged = has_converged(residuals);
  if (auto end = candidates_.consider(point, residuals, progress, converged)) return end;
  if (const auto symptom = find_trouble(residuals)) {
    return candidates_.give_up(*symptom, residuals.primal_error, residuals.dual_error, residuals);
  }
  return std::nullopt;
}

bool Convergence::has_converged(const Residuals& residuals) const {
  const double tolerance = settings_.optimality_tolerance;
  // Verification would refuse a larger gap, and costs more than this test.
  return residuals.relative_gap() <= tolerance &&
         residuals.primal_infeasibility <= data_size_ * settings_.feasibility_tolerance &&
         residuals.dual_infeasibility <= data_size_ * tolerance &&
         residuals.worst_pair <= tolerance;
}

std::optional<Diagnosis::Symptom> Convergence::find_trouble(const Residuals& residuals) {
  const bool primal_improves = primal_.improves(residuals.primal_infeasibility) &&
                               residuals.primal_error > settings_.feasibility_tolerance;
  const bool dual_improves = dual_.improves(residuals.dual_infeasibility) &&
                             residuals.dual_error > settings_.optimality_tolerance;
  const double gap_from_mu = residuals.complementarity / (1 + std::abs(residuals.primal_objective));
  const bool mu_matters = gap_from_mu > kNegligibleGap * settings_.optimality_tolerance;
  const bool mu_improves = mu_.improves(residuals.mu) && mu_matters;
  const bool excess_improves = excess_.improves(candidates_.best_excess()) && mu_matters;
  if (primal_improves || dual_improves || mu_improves || excess_improves) {
    last_improvement_ = iterations_;
  }
  if (residuals.mu > kRunawayMu * mu_.best) return Diagnosis::Symptom::grew;
  const bool is_near = candidates_.best_excess() < kNearlyDone || !mu_matters;
  if (iterations_ - last_improvement_ >= (is_near ? kPatienceNearOptimum : kPatience)) {
    return Diagnosis::Symptom::stalled;
  }
  return std::nullopt;
}

}  // namespace linprog::core
