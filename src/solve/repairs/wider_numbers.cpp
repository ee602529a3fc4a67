#include "solve/repairs/wider_numbers.h"

#include <algorithm>
#include <limits>
#include <utility>
#include "proof/exact/flaws.h"
#include "proof/infeasible.h"
#include "proof/optimal.h"
#include "refine/exact/exact_simplex.h"
#include "refine/refinement.h"
#include "solve/auxiliary.h"
#include "solve/budget.h"
#include "solve/repairs/progress.h"
#include "sparse/vector_ops.h"

namespace linprog::core {
namespace {

// Violations in the scaled problem. Doubles could not show what hides below the first; below the
// second, the basis is nearly always optimal.
constexpr double kBeyondDoubt = 1e-60, kEnoughForBasis = 1e-28;
// What Precision=auto spends on fractions: some tens of seconds.
constexpr double kMostStepsInDoubt = 1e10;
// And where a plausible answer is at hand.
constexpr double kMostStepsOnSuspicion = 3e9, kDearestPivotOnSuspicion = 1e8;
// With more, a basis that refinement could not settle has dearer pivots than that.
constexpr Index kMostEntriesForFractions = 200'000;

// A hidden answer lies a few pivots away. Hundreds that gain nothing wander on a flat face.
constexpr std::int64_t kPivotsOnSuspicion = 300;
// A round reads every entry, and sees some nine digits further than the last.
constexpr Index kEntriesOnSuspicion = 1'500'000, kFewestRounds = 3;

Settings limits(const Search& search, const Solution& start) {
  return settings_for_repair(search.problem, search.plan, start.iterations);
}

bool have_same_objective(const Search& search, const Vector& x, const Vector& other) {
  const Vector& cost = search.problem.cost;
  const double objective = dot(cost, x);
  return std::abs(objective - dot(cost, other)) <=
         Standard(search.problem, search.plan.settings, true)
             .allowed_error(objective, norm_inf(cost));
}

void settle_objective(Answer& answer, double objective) {
  answer.proven = true;
  answer.objective = objective;
  answer.objective_error = std::abs(objective) * std::numeric_limits<double>::epsilon() / 2;
}

// Doubles may be unable to hold the true optimum within the caller's tolerances.
Answer unless_spoilt_by_rounding(const Problem& problem, Answer answer, const Search& search) {
  Solution& solution = answer.solution;
  if (solution.outcome == Outcome::optimal &&
      !has_small_residuals(problem, solution.x, solution.y, search.plan.settings)) {
    solution.outcome = Outcome::stalled;
    answer.proven = false;
  }
  return answer;
}

// Rows that depend on one another but for rounding have an exact answer that means nothing. With
// their last bits set free there is one that the judge accepts.
void seek_answer_within_last_bits(const Problem& problem, Refined& refined, const Search& search) {
  Vector widths;
  for (const double terms : row_terms(problem, refined.solution.x))
    widths.push_back(terms * kLastBits / 2);
  const Problem widened = widened_problem(problem, widths);
  const auto passes = [&](const Solution& claim, Index) {
    return claim.outcome != Outcome::infeasible && verify(problem, claim, search.plan.settings);
  };
  Refined second =
      refine(widened, {widened, Reading::binary}, refined.solution, {kEnoughForBasis, passes},
             limits(search, search.answer.solution), search.monitor);
  second.solution.iterations = refined.solution.iterations += second.solution.iterations;
  if (second.end == Refined::End::accepted || is_limit(second.solution.outcome))
    refined = std::move(second);
}

// A direction's largest entry comes near 1, so that doubles can hold it.
void normalize(std::optional<Fractions>& direction) {
  if (!direction) return;
  std::int64_t bits = 0;
  for (const Integer& entry : direction->numerators) bits = std::max(bits, entry.bits());
  direction->denominator = Integer(1) << std::max<std::int64_t>(bits - 1, 0);
}

Answer answer_from(const Problem& problem, ExactVertex& vertex) {
  ExactSolution& exact = vertex.solution;
  normalize(exact.farkas);
  normalize(exact.ray);
  const auto rounded = [](const std::optional<Fractions>& part) {
    return part ? part->rounded() : Vector();
  };
  Answer answer{.solution = {.outcome = exact.outcome,
                             .x = rounded(exact.x),
                             .y = rounded(exact.y),
                             .farkas = rounded(exact.farkas),
                             .ray = rounded(exact.ray),
                             .basis = vertex.basis,
                             .diagnosis = {},
                             .iterations = vertex.pivots},
                .proven = exact.x || exact.farkas,
                .arithmetic = Arithmetic::fractions};
  if (!all_finite(answer.solution.x) || !all_finite(answer.solution.y)) {
    answer.solution.outcome = Outcome::not_a_number;
    answer.proven = false;
  } else if (exact.outcome == Outcome::optimal) {
    settle_objective(answer,
                     ExactProblem(problem, exact.reading).objective(*exact.x, true).rounded());
  }
  return answer;
}

Answer refine_within(const Problem& problem, const Solution& start, const Search& search,
                     std::int64_t pivots, int rounds) {
  Settings budget = limits(search, start);
  budget.max_iterations = std::min(budget.max_iterations, pivots);
  const Settings& tolerances = search.plan.settings;
  const auto is_settled = [&](const Solution& claim, Index) {
    return claim.outcome == Outcome::infeasible ? certain_conflict(problem, claim.farkas) > 0
                                                : verify(problem, claim, tolerances);
  };
  Refined refined = refine(problem, {problem, Reading::binary}, start,
                           {kBeyondDoubt, is_settled, rounds}, budget, search.monitor);
  if (refined.end == Refined::End::stuck && refined.met_conflict &&
      !is_limit(refined.solution.outcome)) {
    seek_answer_within_last_bits(problem, refined, search);
  }
  Answer answer = Answer::judged(problem, std::move(refined.solution), tolerances);
  answer.arithmetic = Arithmetic::refined;
  if (refined.end == Refined::End::converged) settle_objective(answer, refined.objective);
  return unless_spoilt_by_rounding(problem, std::move(answer), search);
}

// Returns whether the suspicion has been borne out, and needs more work than it was worth.
bool look_into_suspicion(Search& search) {
  const Solution& start = search.answer.solution;
  const Index entries = search.problem.matrix.nonzeros();
  Answer refined = refine_within(search.problem, start, search, kPivotsOnSuspicion,
                                 std::max(kEntriesOnSuspicion / (entries + 1), kFewestRounds));
  const bool ran_out = refined.solution.outcome == Outcome::iteration_limit;
  if (ran_out) refined.solution.outcome = Outcome::stalled;
  if (!refined.is_final() && have_same_objective(search, refined.solution.x, start.x))
    search.unrefuted = search.answer;
  adopt(search, std::move(refined), kByRefinement);
  if (ran_out && entries > kMostEntriesForFractions) accept_unrefuted(search);
  return ran_out && !search.unrefuted;
}

}  // namespace

Answer answer_by_refinement(const Problem& problem, const Solution& start, const Search& search) {
  return refine_within(problem, start, search, std::numeric_limits<std::int64_t>::max(),
                       std::numeric_limits<int>::max());
}

Answer answer_by_fractions(const Problem& problem, const Solution& start, const Search& search) {
  Effort effort = search.unrefuted
                      ? Effort(search.monitor, kMostStepsOnSuspicion, kDearestPivotOnSuspicion)
                      : Effort(search.monitor, kMostStepsInDoubt);
  ExactVertex vertex = solve_exactly({problem, Reading::binary}, *start.basis,
                                     limits(search, start).max_iterations, effort);
  return unless_spoilt_by_rounding(problem, answer_from(problem, vertex), search);
}

void refine_doubtful_answer(Search& search) {
  const Solution& start = search.answer.solution;
  if (!start.basis) return;
  const bool is_mere_suspicion =
      search.answer.is_plausible && limits(search, start).max_iterations > kPivotsOnSuspicion;
  if (is_mere_suspicion && !look_into_suspicion(search)) return;
  adopt(search, answer_by_refinement(search.problem, start, search), kByRefinement);
}

void accept_unrefuted(Search& search) {
  if (!search.unrefuted) return;
  search.unrefuted->solution.iterations = search.answer.solution.iterations;
  search.answer = std::move(*search.unrefuted);
  search.answer.proven = true;
}

void settle_in_fractions(Search& search) {
  const Solution& start = search.answer.solution;
  if (!start.basis) return;
  Answer answer = answer_by_fractions(search.problem, start, search);
  if (!answer.solution.x.empty() || answer.proven) search.unrefuted.reset();
  // Whether a conflict or a ray is due to rounding is for the next repairs to tell.
  if (answer.solution.outcome != Outcome::optimal) answer.proven = false;
  adopt(search, std::move(answer), kByFractions);
}

void prove_exactly(Search& search) {
  const Problem& problem = search.problem;
  const Solution& start = search.answer.solution;
  if (!start.basis) return;
  const IntegerProblem whole(
      problem, search.plan.precision == Precision::exact ? Reading::binary : Reading::decimal);
  Effort effort(search.monitor, kInfinity);
  ExactVertex vertex{.solution = {.reading = whole.reading, .outcome = Outcome::infeasible},
                     .basis = {}};
  const auto is_true_conflict = [&](const Solution& claim, Index culprit) {
    if (claim.outcome != Outcome::infeasible) return false;
    vertex.basis = *claim.basis;
    vertex.solution.farkas = exact_farkas(whole, vertex.basis, culprit, effort);
    return vertex.solution.farkas.has_value();
  };
  const Refined refined = refine(problem, whole, start, {kEnoughForBasis, is_true_conflict},
                                 limits(search, start), search.monitor);
  const std::int64_t pivots = refined.solution.iterations;
  if (is_limit(refined.solution.outcome))
    return adopt(search, {.solution = refined.solution}, kByRefinement);
  if (refined.end != Refined::End::accepted) {
    vertex = solve_exactly(whole, *refined.solution.basis,
                           limits(search, start).max_iterations - pivots, effort);
  }
  vertex.pivots += pivots;
  Answer answer = answer_from(problem, vertex);
  answer.proven = answer.proven && !find_flaw({problem, whole.reading}, vertex.solution);
  if (answer.proven) answer.exact = std::move(vertex.solution);
  adopt(search, std::move(answer), kByFractions);
}

}  // namespace linprog::core
