#include "active_set/descent.h"

#include <utility>

#include "sparse/vector_ops.h"

namespace linprog::core {
namespace {

// Over this many steps the tolerance doubles. Then x returns to the sides, and it starts again.
constexpr double kStepsPerExpansion = 1000;

// A unit normal nearer than this to the span of the others depends on them.
constexpr double kDependence = 1e-11;

// The rounding error of a multiplier, relative to the largest cost.
constexpr double kMultiplierNoise = 1e-14;

}  // namespace

Descent::Descent(const Constraints& constraints, const Vector& cost, Vector x, const Indices& held,
                 const Settings& settings)
    : constraints_(constraints),
      cost_(cost),
      settings_(settings),
      working_(constraints),
      x_(std::move(x)),
      least_gain_(
          std::max(kWorkingShare * settings.optimality_tolerance * std::min(1.0, norm_inf(cost)),
                   kMultiplierNoise * norm_inf(cost))),
      growth_(kWorkingShare * settings.feasibility_tolerance / kStepsPerExpansion) {
  working_.add_independent(held, kDependence);
  return_to_sides();
}

void Descent::return_to_sides() {
  working_.snap(x_);
  slacks_ = constraints_.slacks(x_);
  for (double& slack : slacks_) slack = std::max(slack, 0.0);
  tolerance_ = kStepsPerExpansion * growth_;
}

// Steepest descent within the working set, or else the way off the constraint whose multiplier is
// most negative. With neither, x is optimal.
bool Descent::choose_direction() {
  direction_ = working_.project(cost_);
  if (const double gain = norm_2(direction_); gain > least_gain_) {
    for (double& value : direction_) value /= -gain;
    return true;
  }
  const Vector weights = working_.multipliers(cost_);
  Index leaving = -1;
  double least = -std::max(least_gain_, kMultiplierNoise * norm_inf(weights));
  for (Index k = 0; k < working_.size(); ++k) {
    if (weights[k] < least && !constraints_.origins[held()[k]].is_equality) {
      least = weights[k];
      leaving = k;
    }
  }
  if (leaving >= 0) direction_ = working_.remove(leaving);
  return leaving >= 0;
}

// Harris's test: among the constraints met before any passes the tolerance, the one met most
// squarely.
std::optional<Descent::Block> Descent::find_block(const Vector& rates) const {
  const auto blocks = [&](Index c) { return rates[c] < -kDependence && !working_.contains(c); };
  double longest = kInfinity;
  for (Index c = 0; c < constraints_.count(); ++c) {
    if (blocks(c)) longest = std::min(longest, std::max(slacks_[c] + tolerance_, 0.0) / -rates[c]);
  }
  Index best = -1;
  for (Index c = 0; c < constraints_.count(); ++c) {
    if (!blocks(c) || slacks_[c] / -rates[c] > longest) continue;
    if (best < 0 || rates[c] < rates[best]) best = c;
  }
  if (best < 0) return std::nullopt;
  return Block{best, std::max(slacks_[best], growth_) / -rates[best]};
}

Outcome Descent::run(double target, std::int64_t& iterations, Monitor& monitor) {
  const auto end_with = [this](Outcome outcome) {
    return_to_sides();
    return all_finite(x_) ? outcome : Outcome::not_a_number;
  };
  for (;; ++iterations) {
    const Progress progress{
        .phase = "active-set", .iterations = iterations, .objective = dot(cost_, x_)};
    monitor.log_iteration(progress);
    if (!(progress.objective > target) || !choose_direction()) return end_with(Outcome::optimal);
    if (iterations >= settings_.max_iterations) return end_with(Outcome::iteration_limit);
    if (const auto stop = monitor.reason_to_stop(progress)) return end_with(*stop);

    tolerance_ += growth_;
    const Vector rates = multiply_transposed(constraints_.normals, direction_);
    const std::optional<Block> block = find_block(rates);
    if (!block) return end_with(Outcome::unbounded);
    add_multiple(x_, block->step, direction_);
    add_multiple(slacks_, block->step, rates);
    working_.add(block->constraint);
    if (tolerance_ > 2 * kStepsPerExpansion * growth_) return_to_sides();
  }
}

// With one step of iterative refinement.
Vector Descent::multipliers() const {
  Vector weights = working_.multipliers(cost_);
  Vector residual = cost_;
  for (Index k = 0; k < working_.size(); ++k) {
    constraints_.normals.add_column_to(held()[k], -weights[k], residual.data());
  }
  add_multiple(weights, 1, working_.multipliers(residual));
  return weights;
}

}  // namespace linprog::core
