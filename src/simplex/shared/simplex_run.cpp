#include "simplex/shared/simplex_run.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "sparse/vector_ops.h"
#include "system/simd.h"

namespace linprog::core {
namespace {

// Iterations times variables, which comes to a millisecond or less.
constexpr Index kSizeBetweenPolls = 200'000, kMostStepsBetweenPolls = 32;
// The two values of a pivot may differ by this share; on fresh factors nothing better can be had.
constexpr double kPivotMismatch = 1e-7, kPivotMismatchWhenFresh = 1e-3;
// Trouble within so few updates is the fault of the factorisation, whose threshold then rises.
constexpr Index kYoungFactors = 10;
constexpr double kStrictestThreshold = 0.9;
constexpr double kTrustedSolveError = 1e-12;
constexpr int kSetbacksPerLoosening = 20, kMostSetbacks = 400;
constexpr double kLoosestTolerance = 1e-6;
// What computing the values and the reduced costs takes, in entries of a triangular solve.
constexpr std::int64_t kRebuildWorkPerVariable = 10;

}  // namespace

SimplexRun::SimplexRun(Tableau& tableau, const Settings& settings, Monitor& monitor, double offset,
                       RunSpace* space)
    : tableau_(tableau),
      monitor_(monitor),
      max_iterations_(settings.max_iterations),
      primal_tolerance_(settings.feasibility_tolerance),
      dual_tolerance_(settings.optimality_tolerance),
      offset_(offset),
      space_(space != nullptr ? *space : own_space_.emplace(tableau)) {
  work().column.usual_density = work().inverse_row.usual_density = 0;
  rules_.poll = [this] { poll(); };
}

void SimplexRun::count_iteration() {
  if (progress_.iterations >= max_iterations_) throw Stopped{Outcome::iteration_limit};
  count_step();
  ++progress_.iterations;
}

// The weights are nanoseconds, fitted to the dual simplex on some sixty models.
double SimplexRun::work_of_last_step() {
  const std::int64_t solves = tableau_.factors().solve_work();
  const auto solve_entries = static_cast<double>(solves - std::exchange(counted_solves_, solves));
  const double row_length = tableau_.matrix().nonzeros() / (tableau_.rows() + 1.0);
  const PivotWork& last = work();
  const double pricing =
      last.row.is_dense ? 0.3 * tableau_.variables() : 9.0 * last.row.entries.count;
  return 1800 + 0.9 * std::max(solve_entries, 0.0) + pricing + 19.0 * last.column.count +
         (13 + 0.4 * row_length) * last.inverse_row.count;
}

// A large tableau does not fit the cache.
void SimplexRun::count_work(double work) {
  monitor_.count_work(work * std::min(2.0, 1 + tableau_.variables() / 100'000.0));
}

void SimplexRun::count_step() {
  if (monitor_.is_racing()) count_work(work_of_last_step());
  if (steps_until_poll_-- > 0) return;
  steps_until_poll_ =
      std::min(kSizeBetweenPolls / (tableau_.variables() + 1), kMostStepsBetweenPolls);
  poll();
}

void SimplexRun::poll() {
  if (const auto outcome = monitor_.reason_to_stop(progress_)) throw Stopped{*outcome};
}

void SimplexRun::report() {
  if (!monitor_.is_watched() || reported_at_ == progress_.iterations) return;
  reported_at_ = progress_.iterations;
  const Terms& stated = tableau_.stated();
  double objective = offset_, primal = 0, dual = 0;
  for (Index j = 0; j < tableau_.variables(); ++j) {
    const double x = tableau_.value(j), d = tableau_.reduced_costs()[j];
    const double outside = std::max({stated.lower[j] - x, x - stated.upper[j], 0.0});
    const bool is_unlimited = std::isinf(d > 0 ? stated.lower[j] : stated.upper[j]);
    const double wrong = is_unlimited ? d : std::max(tableau_.dual_violation(j), 0.0);
    objective += stated.cost[j] * x;
    primal += outside * outside;
    dual += wrong * wrong;
  }
  progress_.objective = is_dual_ ? -objective : objective;
  progress_.primal_infeasibility = std::sqrt(is_dual_ ? dual : primal);
  progress_.dual_infeasibility = std::sqrt(is_dual_ ? primal : dual);
  monitor_.log_iteration(progress_);
}

bool SimplexRun::factors_are_worn() {
  return tableau_.factors().is_worn(tableau_.matrix().nonzeros() +
                                    kRebuildWorkPerVariable * tableau_.variables());
}

bool SimplexRun::refactorize() {
  if (tableau_.has_factors() && tableau_.factors().updates() == 0) return false;
  const bool had_factors = tableau_.has_factors();
  count_work(70.0 * tableau_.variables() + 14.0 * tableau_.matrix().nonzeros());
  const bool is_repaired = tableau_.factorize(rules_, space_.factorization);
  if (had_factors && (is_repaired || cycle_watch_.has_seen(tableau_.basic()))) {
    rules_.threshold = std::min(2 * rules_.threshold, kStrictestThreshold);
    note_setback();
  }
  return is_repaired;
}

void SimplexRun::factorize_selectively(double smallest_pivot) {
  PivotRules rules = rules_;
  rules.smallest = smallest_pivot;
  tableau_.factorize(rules, space_.factorization);
}

void SimplexRun::rebuild() {
  refactorize();
  tableau_.compute_values();
  tableau_.compute_reduced_costs();
  if (!all_finite(tableau_.basics().value) || !all_finite(tableau_.reduced_costs())) {
    throw Stopped{Outcome::not_a_number};
  }
}

bool SimplexRun::can_give_verdict() {
  return tableau_.is_computed() &&
         (tableau_.factors().updates() == 0 ||
          (trusts_updates_ && tableau_.solve_error() <= kTrustedSolveError));
}

void SimplexRun::prepare_verdict() {
  if (trusts_updates_ && tableau_.has_factors()) {
    tableau_.compute_values();
    tableau_.compute_reduced_costs();
    if (can_give_verdict()) return;
  }
  rebuild();
}

bool SimplexRun::is_pivot_sound(double from_row, double from_column) {
  const Index updates = tableau_.factors().updates();
  const double allowed = updates == 0 ? kPivotMismatchWhenFresh : kPivotMismatch;
  if (std::abs(from_row - from_column) < allowed * std::abs(from_column)) return true;
  if (updates < kYoungFactors) {
    rules_.threshold = std::min(2 * rules_.threshold, kStrictestThreshold);
  }
  return false;
}

double SimplexRun::smallest_pivot() {
  const Index updates = tableau_.factors().updates();
  if (updates == 0) return 1e-10;
  return updates < kYoungFactors ? 1e-9 : 1e-7;
}

void SimplexRun::note_setback() {
  if (++setbacks_ > kMostSetbacks) throw Stopped{Outcome::stalled};
  if (setbacks_ % kSetbacksPerLoosening != 0) return;
  for (double* tolerance : {&primal_tolerance_, &dual_tolerance_}) {
    if (3 * *tolerance <= kLoosestTolerance) *tolerance *= 3;
  }
}

[[gnu::flatten]] LINPROG_VECTORIZED bool SimplexRun::is_primal_feasible() const {
  const BasicVariables& basics = tableau_.basics();
  std::int64_t violated = 0;
  for (Index p = 0, rows = tableau_.rows(); p < rows; ++p) {
    violated += static_cast<std::int64_t>(basics.violation(p) > primal_tolerance_);
  }
  return violated == 0;
}

// The upper bits of Knuth's 64-bit linear congruential generator.
double SimplexRun::random() {
  random_state_ = random_state_ * 6364136223846793005U + 1442695040888963407U;
  return static_cast<double>(static_cast<std::uint32_t>(random_state_ >> 32)) * 0x1p-32;
}

}  // namespace linprog::core
