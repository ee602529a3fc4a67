#include "solve/repairs/as_meant.h"

#include <algorithm>
#include <utility>
#include "proof/infeasible.h"
#include "proof/primal_noise.h"
#include "solve/auxiliary.h"
#include "solve/repairs/progress.h"
#include "solve/repairs/wider_numbers.h"

namespace linprog::core {
namespace {

constexpr int kMostWidenings = 12;

bool has_certain_conflict(const Problem& problem, const Answer& answer) {
  return answer.solution.outcome == Outcome::infeasible &&
         (answer.arithmetic == Arithmetic::fractions ||
          certain_conflict(problem, answer.solution.farkas) > 0);
}

// Whether each row is met within its rounding_allowance, but for noise.
bool is_feasible_as_meant(const Problem& problem, const Vector& x, const Settings& tolerances) {
  Vector widths = row_terms(problem, x);
  for (double& width : widths) width = rounding_allowance(width, tolerances.feasibility_tolerance);
  const Problem widened = widened_problem(problem, widths);
  return excuse_violations(widened, x, row_sums(widened.matrix, x), false,
                           {widened, tolerances, true})
      .has_value();
}

Answer true_answer(const Problem& problem, const Solution& start, const Search& search) {
  Answer refined = answer_by_refinement(problem, start, search);
  if (refined.is_final() || has_certain_conflict(problem, refined)) return refined;
  Answer exact = answer_by_fractions(problem, refined.solution, search);
  if (exact.solution.x.empty()) exact.solution.x = std::move(refined.solution.x);
  exact.solution.iterations += refined.solution.iterations;
  return exact;
}

// The share of its rounding_allowance that each row has been given. Only the rows of a conflict get
// any, and little more than they need, so that the rest of the answer stays as it is.
class Allowances {
 public:
  Allowances(const Problem& problem, double tolerance)
      : problem_(problem),
        tolerance_(tolerance),
        shares_(problem.rows()),
        widths_(problem.rows()) {}

  Problem problem() const { return widened_problem(problem_, widths_); }

  // After a conflict, or after a point whose terms allow less than it was given. Returns false if
  // nothing is left to give.
  bool widen(const Solution& latest, bool gives_all) {
    constexpr double kSpare = 1.5, kMostShare = 0.97;
    Vector allowed = row_terms(
        problem_, size_of(latest.x) == problem_.columns() ? latest.x : Vector(problem_.columns()));
    const Vector terms = allowed;
    for (double& entry : allowed) entry = rounding_allowance(entry, tolerance_);
    if (latest.outcome == Outcome::infeasible) {
      double capacity = 0, unused = 0;
      for (Index i = 0; i < problem_.rows(); ++i) {
        capacity += std::abs(latest.farkas[i]) * allowed[i];
        unused += std::abs(latest.farkas[i]) * std::max(kMostShare * allowed[i] - widths_[i], 0.0);
      }
      const double conflict = certain_conflict(problem(), latest.farkas);
      if (conflict >= unused) return false;
      for (Index i = 0; i < problem_.rows(); ++i) {
        if (!gives_all && latest.farkas[i] == 0) continue;
        const double more =
            kSpare * conflict / capacity + (allowed[i] > 0 ? kLastBits * terms[i] / allowed[i] : 0);
        shares_[i] = gives_all ? kMostShare : std::min(2 * shares_[i] + more, kMostShare);
      }
    }
    for (Index i = 0; i < problem_.rows(); ++i) widths_[i] = shares_[i] * allowed[i];
    return true;
  }

  // What the widths take off the objective.
  double price(const Solution& solution) const {
    double sum = 0;
    for (Index i = 0; i < size_of(solution.y); ++i) sum += std::abs(solution.y[i]) * widths_[i];
    return sum;
  }

 private:
  const Problem& problem_;
  double tolerance_;
  Vector shares_, widths_;
};

}  // namespace

void forgive_small_conflict(Search& search) {
  const Problem& problem = search.problem;
  if (!has_certain_conflict(problem, search.answer) || !search.answer.solution.basis) return;
  const double tolerance = search.plan.settings.feasibility_tolerance;
  Allowances allowances(problem, tolerance);
  Answer latest = search.answer;
  std::int64_t iterations = 0;
  for (int round = 0; round < kMostWidenings; ++round) {
    if (!allowances.widen(latest.solution, round >= kMostWidenings / 2)) {
      search.answer.proven = true;
      break;
    }
    const Problem widened = allowances.problem();
    latest = true_answer(widened, latest.solution, search);
    iterations +=
        std::exchange(latest.solution.iterations, search.answer.solution.iterations + iterations);
    const Outcome outcome = latest.solution.outcome;
    if (outcome == Outcome::infeasible) continue;
    if (latest.proven && !is_feasible_as_meant(problem, latest.solution.x, search.plan.settings))
      continue;
    latest.solution.iterations = iterations;
    latest.is_as_meant = true;
    latest.objective_error += allowances.price(latest.solution);
    return adopt(search, std::move(latest), kByRefinement);
  }
  search.answer.solution.iterations += iterations;
}

void forgive_flat_ray(Search& search) {
  if (search.answer.arithmetic != Arithmetic::fractions) return;
  Problem tilted = search.problem;
  // Each part of a problem may have a flat ray of its own.
  for (Index round = 0; round < kMostWidenings + tilted.columns(); ++round) {
    const Solution& solution = search.answer.solution;
    if (solution.outcome != Outcome::unbounded) return;
    const Sum gain = objective_of(search.problem, solution.ray);
    search.answer.proven = -gain.value() > kLastBits * gain.terms / 2;
    if (search.answer.proven) return;
    for (Index j = 0; j < tilted.columns(); ++j) {
      if (solution.ray[j] != 0)
        tilted.cost[j] += std::copysign(kLastBits * tilted.cost[j], solution.ray[j]);
    }
    Answer later = answer_by_fractions(tilted, solution, search);
    later.is_as_meant = later.solution.outcome == Outcome::optimal;
    adopt(search, std::move(later), kByFractions);
  }
  if (search.answer.solution.outcome == Outcome::unbounded) search.answer.proven = false;
}

}  // namespace linprog::core
