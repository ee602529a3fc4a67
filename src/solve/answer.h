#pragma once

#include <optional>
#include <utility>
#include "model/exact_solution.h"
#include "model/options.h"
#include "presolve/presolved.h"
#include "proof/verify.h"

namespace linprog::core {

// The arithmetic that an answer needed.
enum class Arithmetic { doubles, refined, fractions };

// A solution for the original problem, and how it came about.
struct Answer {
  Solution solution;
  bool proven = false;
  Algorithm algorithm = Algorithm::dual_simplex;  // the one that ran; auto names the winner
  const char* finished_by = nullptr;              // another method, if one had to step in
  std::optional<PresolveFinding> finding = std::nullopt;
  bool minimizes_violation = false;  // x makes the worst violation smallest
  bool equalities_conflict = false;  // and do so without any other constraint

  bool was_in_doubt = false;  // it, or an earlier one, met the tolerances and yet was not proved
  bool is_plausible = false;  // see Judgement
  Arithmetic arithmetic = Arithmetic::doubles;
  double objective = kNaN;  // if it is known better than x in doubles can tell
  double objective_error = kNaN;
  NewValues tidy_x = {};
  std::optional<ExactSolution> exact = std::nullopt;  // in the exact modes
  bool is_as_meant = false;  // the problem as it stands has no optimum, but only by rounding

  static Answer judged(const Problem& problem, Solution solution, const Settings& tolerances) {
    Judgement judgement = judge(problem, solution, tolerances);
    return {.solution = std::move(solution),
            .proven = judgement.finding == Finding::proven,
            .was_in_doubt = judgement.finding == Finding::in_doubt,
            .is_plausible = judgement.is_plausible,
            .objective_error = judgement.objective_error,
            .tidy_x = std::move(judgement.tidy_x)};
  }

  bool is_final() const { return proven || is_limit(solution.outcome); }

  // Takes over what a later method found. Iterations add up, and a diagnosis stays.
  void continue_with(Answer later, const char* method) {
    later.solution.iterations += solution.iterations;
    later.solution.crossover_iterations += solution.crossover_iterations;
    if (solution.diagnosis) later.solution.diagnosis = solution.diagnosis;
    if (later.solution.x.empty() && !later.proven) {
      later.solution.x = std::move(solution.x);
      later.solution.y = std::move(solution.y);
    }
    later.algorithm = algorithm;
    later.finished_by = method;
    later.finding.reset();
    later.was_in_doubt = later.was_in_doubt || was_in_doubt;
    *this = std::move(later);
  }
};

}  // namespace linprog::core
