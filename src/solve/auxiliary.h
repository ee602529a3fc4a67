// Linear programs whose optimum says something about a problem that has none.
#pragma once

#include "model/problem.h"

namespace linprog::core {

// The same constraints with no costs: its optimum is a feasible point.
Problem feasibility_problem(Problem problem);

// The equalities alone, over free variables and with no costs.
Problem equalities_problem(const Problem& problem);

// The directions in the unit cube that no constraint stops: a negative optimum is a ray.
Problem recession_problem(Problem problem);

// For each row, the magnitudes of its terms at x and of the side nearest to their sum, added up.
Vector row_terms(const Problem& problem, const Vector& x);
// Both sides of each row move outwards by its width.
Problem widened_problem(Problem problem, const Vector& widths);

// min t, where each side of each row and each bound may be violated by t.
class MinimaxProblem {
 public:
  explicit MinimaxProblem(const Problem& original);

  const Problem& problem() const { return problem_; }
  static Vector point(Vector minimax_x);
  // If the optimum is positive, this proves the original problem infeasible.
  Vector farkas(const Vector& minimax_y) const;

 private:
  Problem problem_;
  Index original_rows_;
  Indices origin_;  // the original row of each row, or -1 for a bound
};

}  // namespace linprog::core
