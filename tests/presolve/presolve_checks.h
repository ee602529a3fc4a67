#pragma once

#include <gtest/gtest.h>
#include "active_set/active_set.h"
#include "presolve/presolve.h"
#include "presolve/workspace/interval.h"
#include "support/problems.h"

namespace linprog::core {

inline constexpr double kInf = kInfinity;
using Kind = PresolveFinding::Kind;

inline Solution solve_directly(const Problem& problem) {
  Monitor monitor;
  return solve_active_set(problem, {}, monitor, nullptr);
}

inline Presolved presolved_at(const Problem& problem, PresolveLevel level = PresolveLevel::full) {
  Monitor monitor;
  return presolve(problem, level, monitor);
}

// Whether the statuses are those of the solution's values and multipliers, and have the right
// count.
inline bool basis_fits(const Problem& problem, const Solution& solution) {
  Index basic = 0;
  const auto fits = [&](BasisStatus status, double value, Interval ends, double multiplier) {
    basic += status == BasisStatus::basic ? 1 : 0;
    if (status == BasisStatus::basic) return std::abs(multiplier) < 1e-7;
    return std::abs(value - ends.at(status)) < 1e-7;
  };
  const Vector activity = multiply(problem.matrix, solution.x);
  const Vector priced = multiply_transposed(problem.matrix, solution.y);
  bool all_fit = true;
  for (Index i = 0; i < problem.rows(); ++i) {
    all_fit &= fits(solution.basis->rows[i], activity[i],
                    {problem.row_lower[i], problem.row_upper[i]}, solution.y[i]);
  }
  for (Index j = 0; j < problem.columns(); ++j) {
    all_fit &= fits(solution.basis->columns[j], solution.x[j], {problem.lower[j], problem.upper[j]},
                    problem.cost[j] - priced[j]);
  }
  return all_fit && basic == problem.rows();
}

}  // namespace linprog::core
