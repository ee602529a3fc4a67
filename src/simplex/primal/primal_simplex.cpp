#include "simplex/primal/primal_simplex.h"

#include <algorithm>
#include <cmath>

#include "simplex/shared/ratio_tests.h"

namespace linprog::core {
namespace {

// The relative amount by which bounds are widened against degeneracy, and the share of the
// tolerance that the ratio test may use, which must be far smaller.
constexpr double kBoundPerturbation = 1e-5, kPrimalHarrisShare = 0.1;
// So many more steps without progress than with it bring a perturbation.
constexpr Index kPrimalStallLength = 30;
// What phase 1 leaves of the reduced costs is the error of its proof, so the end is stricter.
constexpr double kProofTightening = 1e-4;

}  // namespace

PrimalSimplex::PrimalSimplex(SimplexRun& run)
    : run_(run),
      tableau_(run.tableau()),
      work_(run.work()),
      stall_watch_(kPrimalStallLength, tableau_.variables()),
      pricing_(run),
      cost_changes_(tableau_.rows()) {}

std::optional<Vector> PrimalSimplex::reach_primal_feasibility() {
  if (run_.is_primal_feasible()) return std::nullopt;
  run_.begin_phase("simplex phase 1");
  is_in_phase_one_ = true;
  iterate_to_verdict();
  is_sharpening_proof_ = violations_ > 0;
  if (is_sharpening_proof_) iterate_to_verdict();
  is_in_phase_one_ = is_sharpening_proof_ = false;

  std::optional<Vector> farkas;
  if (violations_ > 0) {
    farkas.emplace();
    for (Index j = tableau_.columns(); j < tableau_.variables(); ++j) {
      farkas->push_back(tableau_.terms().cost[j] - tableau_.reduced_costs()[j]);
    }
  }
  tableau_.restore_costs();
  return farkas;
}

std::optional<Vector> PrimalSimplex::reach_dual_feasibility() {
  run_.begin_phase("simplex");
  if (iterate_to_verdict() != Step::no_row) return std::nullopt;
  const double sign = tableau_.reduced_costs()[entering_] < 0 ? 1 : -1;
  Vector ray(tableau_.variables());
  ray[entering_] = sign;
  for (const Index p : work_.column.nonzeros()) ray[tableau_.basic()[p]] = -sign * work_.column[p];
  return ray;
}

PrimalSimplex::Step PrimalSimplex::iterate_to_verdict() {
  resume();
  for (std::int64_t last_verdict = -kPrimalStallLength;;) {
    if (is_in_phase_one_ && violations_ == 0) return Step::no_column;
    const Step step = try_pivot();
    if (step == Step::made) {
      if (!run_.factors_are_worn()) continue;
      run_.rebuild();
    } else if (step == Step::unsound) {
      if (tableau_.factors().updates() == 0) {
        pricing_.reject(entering_);
        continue;
      }
      run_.rebuild();
    } else {
      if (run_.can_give_verdict()) return step;
      if (run_.iterations() - last_verdict < kPrimalStallLength) run_.note_setback();
      last_verdict = run_.iterations();
      run_.prepare_verdict();
    }
    resume();
  }
}

PrimalSimplex::Step PrimalSimplex::try_pivot() {
  const auto entering = pricing_.choose_column();
  if (!entering) return Step::no_column;
  entering_ = *entering;
  const double reduced_cost = tableau_.reduced_costs()[entering_];
  const double sign = reduced_cost < 0 ? 1 : -1;

  tableau_.solve_column(entering_, work_.column);
  const auto blocking = ratio_test(sign, std::abs(reduced_cost));
  if (!blocking) return is_in_phase_one_ ? Step::unsound : Step::no_row;

  if (blocking->id == kOwnLimit) {
    run_.count_iteration();
    move_to_other_bound(sign);
  } else {
    const Index position = BlockingBound::from_id(blocking->id).position;
    tableau_.solve_row(position, work_.inverse_row);
    tableau_.price(work_.inverse_row, work_.row);
    if (!run_.is_pivot_sound(work_.row[entering_], work_.column[position])) return Step::unsound;
    run_.count_iteration();
    exchange(*blocking, sign);
  }
  const bool is_degenerate = blocking->step * blocking->rate < run_.primal_tolerance() / 100;
  if (stall_watch_.calls_for_perturbation(is_degenerate)) perturb_bounds();
  if (is_in_phase_one_) update_violation_costs();
  return Step::made;
}

std::optional<Breakpoint> PrimalSimplex::ratio_test(double sign, double slope) {
  LineSearch& search = work_.search;
  search.start(slope - pricing_.tolerance() / 2, run_.primal_tolerance() * kPrimalHarrisShare);
  const Terms& terms = tableau_.terms();
  const double own_limit = sign > 0 ? terms.upper[entering_] : terms.lower[entering_];
  if (std::isfinite(own_limit)) {
    search.add(kOwnLimit, std::abs(own_limit - tableau_.value(entering_)), 1);
  }
  const auto add = is_in_phase_one_ ? add_violation_breakpoints : add_primal_breakpoints;
  add(tableau_, work_.column, sign, run_.smallest_pivot(), search);
  return search.finish();
}

void PrimalSimplex::move_to_other_bound(double sign) {
  const double before = tableau_.value(entering_);
  tableau_.place(entering_, sign > 0);
  tableau_.step_values(tableau_.value(entering_) - before, work_.column);
  pricing_.review(entering_);
}

void PrimalSimplex::exchange(const Breakpoint& blocking, double sign) {
  const auto bound = BlockingBound::from_id(blocking.id);
  const Index position = bound.position, leaving = tableau_.basic()[position];
  const double pivot = work_.column[position], step = sign * blocking.step;
  const double dual_step = tableau_.reduced_costs()[entering_] / pivot;
  pricing_.update_weights(position, entering_);
  tableau_.step_reduced_costs(dual_step, work_.row);
  tableau_.set_reduced_cost(leaving, -dual_step);
  if (is_in_phase_one_ && tableau_.terms().cost[leaving] != 0) {
    tableau_.shift_cost(leaving, -tableau_.terms().cost[leaving]);
    --violations_;
  }

  // A variable that is just past its bound stays there, so that the step does not go backwards.
  const BasicVariables& basics = tableau_.basics();
  const bool stays = step == 0 && basics.violation(position) > 0;
  const double leaving_value = stays ? basics.value[position] : bound.value(basics);
  tableau_.step_values(step, work_.column);
  tableau_.exchange(position, entering_, step, pivot, leaving_value);
  tableau_.set_edge_weight(position, 1);
  if (is_perturbed_) widen_bounds(entering_);
  pricing_.review(work_.row);
  pricing_.review(leaving);
}

void PrimalSimplex::perturb_bounds() {
  is_perturbed_ = true;
  for (Index p = 0; p < tableau_.rows(); ++p) {
    if (std::abs(tableau_.basics().violation(p)) <= run_.primal_tolerance()) {
      widen_bounds(tableau_.basic()[p]);
    }
  }
}

// Moves out the bounds that a basic variable is at, by a random amount.
void PrimalSimplex::widen_bounds(Index j) {
  const double lower = tableau_.terms().lower[j], upper = tableau_.terms().upper[j];
  if (lower == upper) return;
  const double x = tableau_.value(j), tolerance = run_.primal_tolerance();
  const double amount = kBoundPerturbation * (1 + std::abs(x)) * (1 + run_.random());
  tableau_.set_bounds(j, std::abs(x - lower) <= tolerance ? lower - amount : lower,
                      std::abs(x - upper) <= tolerance ? upper + amount : upper);
}

void PrimalSimplex::resume() {
  tableau_.compute_values();
  if (is_in_phase_one_) {
    set_violation_costs();
  } else {
    absorb_violations();
  }
  tableau_.compute_reduced_costs();
  pricing_.review_all(run_.dual_tolerance() * (is_sharpening_proof_ ? kProofTightening : 1));
  run_.report();
}

double PrimalSimplex::violation_cost(Index position) const {
  const BasicVariables& basics = tableau_.basics();
  if (basics.violation(position) <= run_.primal_tolerance()) return 0;
  return basics.value[position] > basics.upper[position] ? 1 : -1;
}

void PrimalSimplex::set_violation_costs() {
  for (Index j = 0; j < tableau_.variables(); ++j) {
    if (!tableau_.is_basic(j)) tableau_.set_cost(j, 0);
  }
  violations_ = 0;
  for (Index p = 0; p < tableau_.rows(); ++p) {
    const double cost = violation_cost(p);
    tableau_.set_cost(tableau_.basic()[p], cost);
    violations_ += static_cast<Index>(cost != 0);
  }
}

// The last step may have taken basic variables across their bounds.
void PrimalSimplex::update_violation_costs() {
  cost_changes_.clear();
  for (const Index p : work_.column.nonzeros()) {
    const Index j = tableau_.basic()[p];
    const double cost = violation_cost(p), before = tableau_.terms().cost[j];
    if (cost == before) continue;
    tableau_.set_cost(j, cost);
    cost_changes_.add(p, cost - before);
    violations_ += static_cast<Index>(cost != 0) - static_cast<Index>(before != 0);
  }
  if (cost_changes_.count == 0) return;
  tableau_.factors().solve_transposed(cost_changes_);
  tableau_.price(cost_changes_, work_.row);
  tableau_.step_reduced_costs(1, work_.row);
  pricing_.review(work_.row);
}

void PrimalSimplex::absorb_violations() {
  const BasicVariables& basics = tableau_.basics();
  const double tolerance = run_.primal_tolerance();
  for (Index p = 0; p < tableau_.rows(); ++p) {
    if (basics.violation(p) <= tolerance) continue;
    const double x = basics.value[p], margin = (1 + run_.random()) * tolerance;
    const double lower = basics.lower[p], upper = basics.upper[p];
    tableau_.set_bounds(tableau_.basic()[p], x < lower ? x - margin : lower,
                        x > upper ? x + margin : upper);
  }
}

}  // namespace linprog::core
