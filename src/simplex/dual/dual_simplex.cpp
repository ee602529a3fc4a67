#include "simplex/dual/dual_simplex.h"

#include <algorithm>
#include <cmath>

#include "simplex/shared/ratio_tests.h"

namespace linprog::core {
namespace {

// The relative size of the perturbation of costs, and the share of the tolerance that the ratio
// test may use. The first must be far larger, or the test would blur the ties that it breaks.
constexpr double kCostPerturbation = 1e-6, kDualHarrisShare = 0.05;
// The perturbation grows with the length of a column, up to this.
constexpr Index kLongestCounted = 100;
// So many more steps without progress than with it bring a perturbation.
constexpr Index kDualStallLength = 100;
// In phase 1 a free variable gets a wide box, so that it soon becomes basic and stays so.
constexpr double kFreeBox = 1000;

}  // namespace

DualSimplex::DualSimplex(SimplexRun& run)
    : run_(run),
      tableau_(run.tableau()),
      work_(run.work()),
      stall_watch_(kDualStallLength, tableau_.variables()),
      pricing_(run),
      sifter_(tableau_),
      flips_(tableau_.rows()) {}

// The dual violations are least at the optimum of the same problem with every finite bound at 0
// and every infinite one at 1 (Fourer 1994). There x is a ray of the real problem, if it descends.
Vector DualSimplex::reach_dual_feasibility() {
  if (run_.is_dual_feasible() || !needs_phase_one()) return {};
  run_.begin_phase("dual-simplex phase 1");
  const Terms& stated = tableau_.stated();
  for (Index j = 0; j < tableau_.variables(); ++j) {
    const bool falls = std::isinf(stated.lower[j]), rises = std::isinf(stated.upper[j]);
    const double box = falls && rises ? kFreeBox : 1;
    tableau_.set_bounds(j, falls ? -box : 0, rises ? box : 0);
    if (!tableau_.is_basic(j)) tableau_.place_by_reduced_cost(j);
  }
  is_in_phase_one_ = true;
  iterate_to_verdict();
  is_in_phase_one_ = false;

  Vector ray;
  if (needs_phase_one()) {
    for (Index j = 0; j < tableau_.variables(); ++j) ray.push_back(tableau_.value(j));
  }
  tableau_.restore_bounds();
  return ray;
}

std::optional<Vector> DualSimplex::reach_primal_feasibility() {
  run_.begin_phase("dual-simplex");
  if (iterate_to_verdict() != Step::no_column) return std::nullopt;
  const BasicVariables& basics = tableau_.basics();
  Vector farkas = work_.inverse_row.value;
  if (basics.value[leaving_position_] < basics.lower[leaving_position_]) {
    for (double& multiplier : farkas) multiplier = -multiplier;
  }
  return farkas;
}

DualSimplex::Step DualSimplex::iterate_to_verdict() {
  resume();
  for (std::int64_t last_verdict = -kDualStallLength;;) {
    const Step step = try_pivot();
    if (step == Step::made) {
      if (!run_.factors_are_worn()) continue;
      run_.rebuild();
      if (!is_in_phase_one_) sifter_.review();
    } else if (step == Step::unsound) {
      if (tableau_.factors().updates() == 0) {
        pricing_.reject(leaving_position_);
        continue;
      }
      run_.rebuild();
    } else {
      if ((run_.can_give_verdict() && !sifter_.wake_all()) ||
          (is_in_phase_one_ && !needs_phase_one()))
        return step;
      if (run_.iterations() - last_verdict < kDualStallLength) run_.note_setback();
      last_verdict = run_.iterations();
      run_.prepare_verdict();
      sifter_.wake_all();
    }
    if (is_in_phase_one_ && !needs_phase_one()) return Step::no_row;
    resume();
  }
}

DualSimplex::Step DualSimplex::try_pivot() {
  const auto position = pricing_.choose_row();
  if (!position) return Step::no_row;
  if (!is_in_phase_one_) run_.check_cutoff(objective_);
  leaving_position_ = *position;
  const BasicVariables& basics = tableau_.basics();
  const double sign = basics.value[*position] > basics.upper[*position] ? 1 : -1;

  tableau_.price(work_.inverse_row, work_.row);
  work_.search.start(basics.violation(*position) - run_.primal_tolerance(),
                     run_.dual_tolerance() * kDualHarrisShare);
  add_dual_breakpoints(tableau_, work_.row, sign, run_.smallest_pivot(), true, work_.search);
  const auto entering = work_.search.finish();
  if (!entering) return Step::no_column;

  tableau_.solve_column(entering->id, work_.column);
  if (!run_.is_pivot_sound(work_.row[entering->id], work_.column[*position])) return Step::unsound;
  run_.count_iteration();
  flip_passed_variables();
  exchange(*position, entering->id, sign);
  const bool is_degenerate = entering->step * entering->rate < run_.dual_tolerance() / 100;
  if (stall_watch_.calls_for_perturbation(is_degenerate)) perturb_costs();
  return Step::made;
}

void DualSimplex::flip_passed_variables() {
  if (work_.search.passed().empty()) return;
  const CscMatrix& matrix = tableau_.matrix();
  flips_.clear();
  for (const Breakpoint& passed : work_.search.passed()) {
    const Index j = passed.id;
    const double before = tableau_.value(j);
    tableau_.place(j, tableau_.moves()[j] == kUp);
    const double change = tableau_.value(j) - before;
    objective_ += change * tableau_.reduced_costs()[j];
    for (Index k = matrix.start[j]; k < matrix.start[j + 1]; ++k) {
      flips_.add(matrix.index[k], change * matrix.value[k]);
    }
  }
  tableau_.factors().solve(flips_);
  pricing_.step_values(1, flips_);
}

void DualSimplex::exchange(Index position, Index entering, double sign) {
  // A reduced cost that is just on the wrong side would make the step go backwards.
  double dual_step = tableau_.reduced_costs()[entering] / work_.row[entering];
  if (sign * dual_step < 0) {
    tableau_.shift_cost(entering, -tableau_.reduced_costs()[entering]);
    dual_step = 0;
  }
  const double entering_cost = tableau_.reduced_costs()[entering];
  tableau_.step_reduced_costs(dual_step, work_.row);
  tableau_.set_reduced_cost(tableau_.basic()[position], -dual_step);

  const BasicVariables& basics = tableau_.basics();
  const double bound = sign > 0 ? basics.upper[position] : basics.lower[position];
  const double pivot = work_.column[position];
  const double primal_step = (basics.value[position] - bound) / pivot;
  objective_ += primal_step * entering_cost;
  pricing_.step_values_and_weights(primal_step, position);
  tableau_.column_weights().weight.clear();
  tableau_.exchange(position, entering, primal_step, pivot, bound);
  pricing_.review(position);
}

// Makes every reduced cost feasible, by the other bound if there is one and else by a shift.
void DualSimplex::resume() {
  tableau_.compute_reduced_costs();
  const Terms& terms = tableau_.terms();
  const double tolerance = run_.dual_tolerance();
  const Index suspects = run_.is_dual_feasible() ? 0 : tableau_.variables();
  for (Index j = 0; j < suspects; ++j) {
    if (tableau_.dual_violation(j) <= tolerance) continue;
    const double d = tableau_.reduced_costs()[j];
    if (std::isfinite(d < 0 ? terms.upper[j] : terms.lower[j])) {
      tableau_.place(j, d < 0);
    } else {
      const double margin = tableau_.moves()[j] == kUpOrDown ? 0 : (1 + run_.random()) * tolerance;
      tableau_.shift_cost(j, -d - std::copysign(margin, d));
    }
  }
  tableau_.compute_values();
  if (run_.has_cutoff()) objective_ = tableau_.objective();
  pricing_.review_all();
  run_.report();
}

bool DualSimplex::needs_phase_one() const {
  const Terms& stated = tableau_.stated();
  const Vector& reduced_costs = tableau_.reduced_costs();
  const double tolerance = run_.dual_tolerance();
  for (Index j = 0; j < tableau_.variables(); ++j) {
    if (std::isinf(stated.upper[j]) && reduced_costs[j] < -tolerance) return true;
    if (std::isinf(stated.lower[j]) && reduced_costs[j] > tolerance) return true;
  }
  return false;
}

void DualSimplex::perturb_costs() {
  const Terms& stated = tableau_.stated();
  for (Index j = 0; j < tableau_.variables(); ++j) {
    const bool has_lower = std::isfinite(stated.lower[j]),
               has_upper = std::isfinite(stated.upper[j]);
    if (tableau_.moves()[j] == kNoMove || tableau_.moves()[j] == kUpOrDown ||
        (!has_lower && !has_upper))
      continue;
    // A variable that may stay at its bound must: many flips would lose a warm start.
    const bool stays = tableau_.dual_violation(j) <= run_.dual_tolerance();
    const bool rises = has_lower && has_upper ? (tableau_.moves()[j] == kUp) == stays : has_lower;
    // Among ties a short column then enters first, which keeps the basis sparse.
    const double length = std::clamp(tableau_.matrix().column_size(j), 1, kLongestCounted);
    const double amount =
        kCostPerturbation * length * (1 + std::abs(stated.cost[j])) * (1 + run_.random());
    tableau_.shift_cost(j, rises ? amount : -amount);
  }
}

}  // namespace linprog::core
