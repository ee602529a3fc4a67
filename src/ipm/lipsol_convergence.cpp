#include "ipm/lipsol_convergence.h"

#include <algorithm>

#include "sparse/vector_ops.h"

namespace linprog::core {
namespace {

constexpr double kAlarmingGrowth = 1e5;
// A stall: this many errors in a row within this ratio of one another.
constexpr Index kStallLength = 6;
constexpr double kStallSpread = 1.001;
// A crawl is a stall too: this many iterations in which the error does not fall tenfold.
constexpr Index kCrawlLength = 40;
constexpr double kCrawlGain = 10;

}  // namespace

LipsolConvergence::LipsolConvergence(const StandardForm& form, const Settings& settings,
                                     Monitor& monitor, const Acceptance& accept, Workers& workers)
    : settings_(settings),
      candidates_(form, settings, monitor, accept, workers),
      rhs_size_(std::max(1.0, norm_2(form.rhs))),
      cost_size_(std::max(1.0, norm_2(form.cost))),
      bound_size_(std::max(1.0, norm_2(form.bound))) {}

std::optional<Solution> LipsolConvergence::reason_to_stop(const Point& point,
                                                          const Residuals& residuals) {
  const Progress progress{.phase = "interior-point-legacy",
                          .iterations = size_of(errors_),
                          .objective = residuals.primal_objective,
                          .primal_infeasibility = norm_2(residuals.primal),
                          .dual_infeasibility = norm_2(residuals.dual)};
  const double objective_size =
      std::max({1.0, std::abs(residuals.primal_objective), std::abs(residuals.dual_objective)});
  const Measures measures{
      progress.primal_infeasibility / rhs_size_, progress.dual_infeasibility / cost_size_,
      norm_2(residuals.bound) / bound_size_,
      std::abs(residuals.primal_objective - residuals.dual_objective) / objective_size};
  errors_.push_back(*std::max_element(measures.begin(), measures.end()));

  const bool converged = error() <= settings_.optimality_tolerance;
  if (auto end = candidates_.consider(point, residuals, progress, converged)) {
    // The iterate became a certificate by growing without bound.
    if (end->outcome == Outcome::infeasible || end->outcome == Outcome::unbounded) {
      end->diagnosis = {Diagnosis::Symptom::grew, suspect_of(measures[0], measures[1], residuals,
                                                             settings_.optimality_tolerance)};
    }
    return end;
  }
  if (const auto symptom = find_trouble(measures)) {
    return candidates_.give_up(*symptom, measures[0], measures[1], residuals);
  }
  return std::nullopt;
}

std::optional<Diagnosis::Symptom> LipsolConvergence::find_trouble(const Measures& measures) {
  // The objectives of an infeasible iterate can cross by chance, so a low gap sets no record.
  const Measures watched{measures[0], measures[1], measures[2], error()};
  for (size_t k = 0; k < watched.size(); ++k) {
    least_[k] = std::min(least_[k], watched[k]);
    if (watched[k] > kAlarmingGrowth * std::max(settings_.optimality_tolerance, least_[k])) {
      return Diagnosis::Symptom::grew;
    }
  }
  if (size_of(errors_) < kStallLength) return std::nullopt;
  const auto [low, high] = std::minmax_element(errors_.end() - kStallLength, errors_.end());
  const bool crawls =
      size_of(errors_) > kCrawlLength &&
      kCrawlGain * least_[3] > *std::min_element(errors_.begin(), errors_.end() - kCrawlLength);
  // Far from the optimum the relative gap rests near 1 while all else improves.
  const bool gap_leads = measures[3] == error() && error() > 0.5;
  if ((*high <= kStallSpread * *low && !gap_leads) || crawls) {
    return Diagnosis::Symptom::stalled;
  }
  return std::nullopt;
}

}  // namespace linprog::core
