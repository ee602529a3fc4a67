#include "solve/auxiliary.h"

#include <algorithm>

#include "proof/sums.h"

namespace linprog::core {

Problem feasibility_problem(Problem problem) {
  std::fill(problem.cost.begin(), problem.cost.end(), 0.0);
  problem.offset = 0;
  return problem;
}

Problem equalities_problem(const Problem& problem) {
  Problem relaxed = feasibility_problem(problem);
  std::fill(relaxed.lower.begin(), relaxed.lower.end(), -kInfinity);
  std::fill(relaxed.upper.begin(), relaxed.upper.end(), kInfinity);
  for (Index i = 0; i < problem.rows(); ++i) {
    if (problem.is_equality(i)) continue;
    relaxed.row_lower[i] = -kInfinity;
    relaxed.row_upper[i] = kInfinity;
  }
  return relaxed;
}

Problem recession_problem(Problem problem) {
  for (double& side : problem.row_lower) side = std::isinf(side) ? side : 0;
  for (double& side : problem.row_upper) side = std::isinf(side) ? side : 0;
  for (double& bound : problem.lower) bound = std::isinf(bound) ? -1 : 0;
  for (double& bound : problem.upper) bound = std::isinf(bound) ? 1 : 0;
  problem.offset = 0;
  return problem;
}

Vector row_terms(const Problem& problem, const Vector& x) {
  Vector terms;
  for (const RowSum& sum : row_sums(problem.matrix, x)) {
    const Index i = size_of(terms);
    terms.push_back(sum.terms +
                    std::abs(std::clamp(sum.value(), problem.row_lower[i], problem.row_upper[i])));
  }
  return terms;
}

Problem widened_problem(Problem problem, const Vector& widths) {
  for (Index i = 0; i < problem.rows(); ++i) {
    problem.row_lower[i] -= widths[i];
    problem.row_upper[i] += widths[i];
  }
  return problem;
}

MinimaxProblem::MinimaxProblem(const Problem& original) : original_rows_(original.rows()) {
  const Index n = original.columns();
  const CscMatrix rows = transpose(original.matrix);
  CscMatrix new_rows;
  new_rows.rows = n + 1;
  const auto add_sides = [&](double lower, double upper, Index origin, const auto& push_entries) {
    for (const bool is_lower : {true, false}) {
      if (std::isinf(is_lower ? lower : upper)) continue;
      push_entries();
      new_rows.push(n, is_lower ? 1 : -1);
      new_rows.close_column();
      problem_.row_lower.push_back(is_lower ? lower : -kInfinity);
      problem_.row_upper.push_back(is_lower ? kInfinity : upper);
      origin_.push_back(origin);
    }
  };
  for (Index i = 0; i < original.rows(); ++i) {
    add_sides(original.row_lower[i], original.row_upper[i], i, [&] {
      for (Index k = rows.start[i]; k < rows.start[i + 1]; ++k) {
        new_rows.push(rows.index[k], rows.value[k]);
      }
    });
  }
  for (Index j = 0; j < n; ++j) {
    add_sides(original.lower[j], original.upper[j], -1, [&] { new_rows.push(j, 1); });
  }
  problem_.matrix = transpose(new_rows);
  problem_.cost.assign(n + 1, 0.0);
  problem_.lower.assign(n + 1, -kInfinity);
  problem_.upper.assign(n + 1, kInfinity);
  problem_.cost[n] = 1;
  problem_.lower[n] = 0;
}

Vector MinimaxProblem::point(Vector minimax_x) {
  minimax_x.pop_back();
  return minimax_x;
}

Vector MinimaxProblem::farkas(const Vector& minimax_y) const {
  Vector y(original_rows_, 0.0);
  for (Index i = 0; i < size_of(minimax_y); ++i) {
    if (origin_[i] >= 0) y[origin_[i]] += minimax_y[i];
  }
  return y;
}

}  // namespace linprog::core
