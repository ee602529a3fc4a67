#include <algorithm>
#include <numeric>
#include <string>

#include <gtest/gtest.h>

#include "simplex/first_basis.h"
#include "solve/solve.h"
#include "support/problems.h"

namespace linprog::core {
namespace {

// x_i <= x_j for all pairs, and the sum is at most n / 2: every row binds at x = 1/2.
Problem all_equal_problem(Index n) {
  std::vector<DenseRow> rows{{-kInfinity, Vector(n, 1), n / 2.0}};
  for (Index i = 0; i < n; ++i) {
    for (Index j = 0; j < n; ++j) {
      if (i == j) continue;
      rows.push_back({-kInfinity, Vector(n), 0});
      rows.back().entries[i] = 1;
      rows.back().entries[j] = -1;
    }
  }
  Vector cost(n);
  std::iota(cost.begin(), cost.end(), -n);
  return dense_problem(cost, rows);
}

Result solve_to_vertex(const Problem& problem, PresolveLevel presolve, std::string& log) {
  Model model;
  model.problem = problem;
  Options options;
  options.crossover = Crossover::on;
  options.presolve = presolve;
  options.diagnostics = true;
  options.log = [&](const std::string& line) { log += line + '\n'; };
  return solve(model, options);
}

TEST(FirstBasis, KeepsEnoughOfManyBindingRowsForAllColumns) {
  constexpr Index kColumns = 12;
  const Problem problem = all_equal_problem(kColumns);
  Tableau tableau(problem);
  Indices inside(kColumns);
  std::iota(inside.begin(), inside.end(), 0);
  // The heaviest rows all lie among the first few columns.
  Vector reduced_costs(tableau.variables());
  std::iota(reduced_costs.rbegin(), reduced_costs.rend(), 1);
  const Indices candidates = first_basis_candidates(tableau, inside, reduced_costs);
  EXPECT_EQ(size_of(candidates), problem.rows() - kColumns);
  tableau.set_basis(candidates);
  FactorWorkspace workspace;
  tableau.factorize({}, workspace);
  for (const Index j : inside) EXPECT_TRUE(tableau.is_basic(j));
}

TEST(Crossover, FindsABasisWhereFarMoreRowsBindThanItHolds) {
  std::string log;
  const Result result = solve_to_vertex(all_equal_problem(12), PresolveLevel::off, log);
  EXPECT_TRUE(result.basis);
  EXPECT_NEAR(result.fval, -39, 1e-12);
}

TEST(Crossover, LeavesTheInteriorOptimumWhenItIsStopped) {
  Model model;
  model.problem = all_equal_problem(12);
  Options options;
  options.display = Display::off;
  options.crossover = Crossover::on;
  options.presolve = PresolveLevel::off;
  options.progress = [](const Progress& now) { return std::string(now.phase) == "crossover"; };
  const Result result = solve(model, options);
  EXPECT_EQ(result.exitflag, ExitFlag::interrupted);
  EXPECT_FALSE(result.basis);
  EXPECT_NEAR(result.fval, -39, 1e-6);
}

// Covering the corners of a ring by triples: the folded optimum is 1/3 everywhere.
TEST(Crossover, GivesAFoldedProblemAVertexAndItsBasis) {
  constexpr Index kCorners = 30;
  std::vector<DenseRow> rows(kCorners, {1, Vector(kCorners), kInfinity});
  for (Index i = 0; i < 3 * kCorners; ++i) rows[i / 3].entries[(i / 3 + i % 3) % kCorners] = 1;
  std::string log;
  const Result result =
      solve_to_vertex(dense_problem(Vector(kCorners, 1), rows), PresolveLevel::full, log);
  EXPECT_NE(log.find("left 0 rows"), std::string::npos) << log;
  EXPECT_TRUE(result.basis);
  EXPECT_NEAR(result.fval, 10, 1e-12);
  EXPECT_EQ(std::count_if(result.x->begin(), result.x->end(), [](double x) { return x > 0.9; }),
            10);
}

}  // namespace
}  // namespace linprog::core
