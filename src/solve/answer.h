#pragma once

#include <optional>

#include "model/options.h"
#include "model/solution.h"
#include "presolve/presolved.h"

namespace linprog::core {

// A solution for the original problem, and how it came about.
struct Answer {
  Solution solution;
  bool proven = false;
  Algorithm algorithm = Algorithm::dual_simplex;  // the one that ran; auto names the winner
  const char* finished_by = nullptr;              // another method, if one had to step in
  std::optional<PresolveFinding> finding = std::nullopt;
  bool minimizes_violation = false;  // x makes the worst violation smallest
  bool equalities_conflict = false;  // and do so without any other constraint

  bool is_final() const { return proven || is_limit(solution.outcome); }

  // Takes over what a later method found. Iterations add up, and a diagnosis stays.
  void continue_with(Answer later, const char* method) {
    later.solution.iterations += solution.iterations;
    if (solution.diagnosis) later.solution.diagnosis = solution.diagnosis;
    if (later.solution.x.empty() && !later.proven) {
      later.solution.x = std::move(solution.x);
      later.solution.y = std::move(solution.y);
    }
    solution = std::move(later.solution);
    proven = later.proven;
    finished_by = method;
    finding.reset();
  }
};

}  // namespace linprog::core
