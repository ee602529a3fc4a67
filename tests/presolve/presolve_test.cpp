#include "presolve/presolve.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <functional>

#include "presolve/presolve_checks.h"
#include "proof/feasible.h"
#include "proof/infeasible.h"
#include "proof/unbounded.h"
#include "proof/verify.h"
#include "sparse/vector_ops.h"
#include "support/problems.h"

namespace linprog::core {
namespace {

void expect_finding(const Problem& problem, PresolveLevel level, Kind kind, Index row) {
  const Presolved presolved = presolved_at(problem, level);
  ASSERT_TRUE(presolved.finding);
  EXPECT_EQ(presolved.finding->kind, kind);
  EXPECT_EQ(presolved.finding->row, row);
  const Solution& proof = presolved.finding->proof;
  EXPECT_TRUE(kind == Kind::unbounded_column ? proves_dual_infeasible(problem, proof.ray)
                                             : proves_infeasible(problem, proof.farkas));
}

TEST(Presolve, NamesAndProvesWhatItFinds) {
  for (const PresolveLevel level : {PresolveLevel::basic, PresolveLevel::full}) {
    expect_finding(dense_problem({1}, {{1, {0}, 1}}), level, Kind::empty_row, 0);
    expect_finding(dense_problem({1}, {{-2, {1}, -2}}), level, Kind::singleton_out_of_bounds, 0);
    expect_finding(dense_problem({1}, {{1, {1}, 1}, {4, {2}, 4}}), level,
                   Kind::singleton_breaks_row, 1);
    expect_finding(dense_problem({1, 1}, {{3, {1, 1}, kInf}}, {}, {1, 1}), level,
                   Kind::row_conflicts_with_bounds, 0);
    expect_finding(dense_problem({1, -1}, {{1, {1, 0}, 1}}), level, Kind::unbounded_column, -1);
  }
  expect_finding(dense_problem({1, 2, 3}, {{-kInf, {1, -1, 1}, 1}, {4, {2, -2, 2}, kInf}}),
                 PresolveLevel::full, Kind::row_conflicts_with_rows, 1);
}

TEST(Presolve, LeavesAMarginalViolationToTheAlgorithm) {
  const Presolved presolved = presolved_at(dense_problem({1}, {{1 + 1e-8, {1}, kInf}}, {0}, {1}));
  EXPECT_FALSE(presolved.finding);
  EXPECT_EQ(presolved.problem.rows(), 1);
}

TEST(Presolve, KeepsTinyData) {
  const Problem problem = dense_problem({1e-11, 3e-11}, {{2e-12, {1e-12, 1e-12}, kInf}});
  const Presolved presolved = presolved_at(problem);
  EXPECT_NEAR(presolved.postsolve(solve_directly(presolved.problem)).x[0], 2, 1e-12);
}

TEST(Presolve, DoesNotRestAVariableAtAHugeBoundWithoutNeed) {
  const Problem problem =
      dense_problem({1, 1, 0}, {{0.3, {1, 1, 0}, 0.3}}, {-1e16, -kInf, -1e16}, {kInf, kInf, 1e16});
  const Presolved presolved = presolved_at(problem);
  const Solution solution = presolved.postsolve(solve_directly(presolved.problem));
  EXPECT_DOUBLE_EQ(norm_1(solution.x), 0.3);
}

TEST(Presolve, BasicLevelLeavesTheOtherReductionsOut) {
  const Problem problem = dense_problem({1, 2}, {{4, {1, 2}, 4}, {-kInf, {1, 0}, 3}});
  EXPECT_EQ(presolved_at(problem, PresolveLevel::basic).problem.rows(), 1);
  EXPECT_EQ(presolved_at(problem).problem.rows(), 0);
}

TEST(Presolve, CarriesAPointWithoutMultipliersBack) {
  const Problem problem = readme_problem();
  const Presolved presolved = presolved_at(problem);
  Solution point;
  point.x = solve_directly(presolved.problem).x;
  const Solution solution = presolved.postsolve(point);
  EXPECT_TRUE(solution.y.empty());
  EXPECT_NEAR(dot(problem.cost, solution.x), -78, 1e-9);
}

TEST(Presolve, StopsWhenAsked) {
  Options options;
  options.progress = [](const Progress&) { return true; };
  Monitor monitor(options);
  EXPECT_THROW(presolve(readme_problem(), PresolveLevel::full, monitor), Stopped);
}

Problem mixed_problem(std::uint32_t seed) {
  const auto size = static_cast<Index>(seed % 17);
  if (seed % 3 == 0) return random_solvable_problem(seed, 3 + size, 4 + 2 * size, 1 + size % 3);
  return random_problem(seed, 3 + size / 2);
}

TEST(Presolve, CarriesEveryVerdictAndBasisBack) {
  int bases = 0;
  int fitting = 0;
  for (std::uint32_t seed = 0; seed < 20000; ++seed) {
    const Problem problem = mixed_problem(seed);
    const Presolved presolved =
        presolved_at(problem, seed % 8 == 0 ? PresolveLevel::basic : PresolveLevel::full);
    const Solution solution = presolved.finding
                                  ? presolved.finding->proof
                                  : presolved.postsolve(solve_directly(presolved.problem));
    if (presolved.finding && solution.outcome == Outcome::unbounded) {
      ASSERT_NE(solve_directly(problem).outcome, Outcome::optimal) << "seed " << seed;
      continue;
    }
    ASSERT_TRUE(verify(problem, solution, {})) << "seed " << seed;
    if (solution.outcome != Outcome::optimal || !solution.basis) continue;
    ++bases;
    fitting += basis_fits(problem, solution) ? 1 : 0;
  }
  EXPECT_GT(bases, 5000);
  EXPECT_GE(fitting, bases - bases / 10000);
}

// The mean of two optima is no vertex, and the noise is what an interior point leaves.
TEST(Presolve, CarriesInexactInteriorPointsBack) {
  int checked = 0;
  for (std::uint32_t seed = 0; seed < 5000; ++seed) {
    const Problem problem = mixed_problem(seed);
    const Presolved presolved = presolved_at(problem);
    if (presolved.finding) continue;
    Solution reduced = solve_directly(presolved.problem);
    if (reduced.outcome != Outcome::optimal) continue;
    Monitor monitor;
    const Vector x0(presolved.problem.columns(), 7.0);
    const Solution other = solve_active_set(presolved.problem, {}, monitor, &x0);
    const auto blend = [](Vector& values, const Vector& others) {
      for (size_t k = 0; k < values.size(); ++k) {
        values[k] = (values[k] + others[k]) / 2 + (k % 2 == 0 ? 1e-12 : -1e-12);
      }
    };
    blend(reduced.x, other.x);
    blend(reduced.y, other.y);
    reduced.basis.reset();
    ASSERT_TRUE(verify(problem, presolved.postsolve(reduced), {})) << "seed " << seed;
    ++checked;
  }
  EXPECT_GT(checked, 2500);
}

// Copies of a problem, with a row over each copy's first variable that ties them together.
Problem symmetric_problem(const Problem& block, Index copies) {
  Problem problem;
  const Index link = copies * block.rows();
  problem.matrix.rows = link + 1;
  for (Index copy = 0; copy < copies; ++copy) {
    for (Index j = 0; j < block.columns(); ++j) {
      for (Index k = block.matrix.start[j]; k < block.matrix.start[j + 1]; ++k) {
        problem.matrix.push(copy * block.rows() + block.matrix.index[k], block.matrix.value[k]);
      }
      if (j == 0) problem.matrix.push(link, 1);
      problem.matrix.close_column();
    }
    for (Vector Problem::*part : {&Problem::cost, &Problem::lower, &Problem::upper,
                                  &Problem::row_lower, &Problem::row_upper}) {
      (problem.*part).insert((problem.*part).end(), (block.*part).begin(), (block.*part).end());
    }
  }
  problem.row_lower.push_back(-4);
  problem.row_upper.push_back(4);
  return problem;
}

TEST(Presolve, FoldsAnOddCycleIntoOneVariableUnlessAVertexIsWanted) {
  const Problem problem = dense_problem(
      {1, 1, 1}, {{1, {1, 1, 0}, kInf}, {1, {0, 1, 1}, kInf}, {1, {1, 0, 1}, kInf}}, {}, {1, 1, 1});
  EXPECT_EQ(presolved_at(problem).problem.columns(), 3);
  Monitor monitor;
  const Presolved folded = presolve(problem, PresolveLevel::full, monitor, Wanted::any_optimum);
  ASSERT_EQ(folded.problem.columns(), 0);
  const Solution solution = folded.postsolve(solve_directly(folded.problem));
  EXPECT_EQ(solution.x, Vector(3, 0.5));
  EXPECT_EQ(solution.y, Vector(3, 0.5));
  EXPECT_FALSE(solution.basis);
}

TEST(Presolve, CarriesEveryVerdictBackFromAFoldedProblem) {
  int folded = 0;
  for (std::uint32_t seed = 0; seed < 3000; ++seed) {
    const Problem problem = symmetric_problem(mixed_problem(seed), 3);
    Monitor monitor;
    const Presolved presolved =
        presolve(problem, PresolveLevel::full, monitor, Wanted::any_optimum);
    if (presolved.finding) continue;
    ASSERT_TRUE(verify(problem, presolved.postsolve(solve_directly(presolved.problem)), {}))
        << "seed " << seed;
    folded += 2 * presolved.problem.columns() < presolved_at(problem).problem.columns() ? 1 : 0;
  }
  EXPECT_GT(folded, 500);
}

// x[k] = x[k + 1] along a chain, with one row over all of them: each reduction touches that row.
TEST(Presolve, SolvesALongChainUnderALongRow) {
  constexpr Index kLength = 100'000;
  Problem problem;
  problem.matrix.rows = kLength;
  for (Index j = 0; j < kLength; ++j) {
    if (j > 0) problem.matrix.push(j - 1, -1);
    if (j + 1 < kLength) problem.matrix.push(j, 1);
    problem.matrix.push(kLength - 1, 1);
    problem.matrix.close_column();
  }
  problem.cost = Vector(kLength, 1);
  problem.lower = problem.row_lower = problem.row_upper = Vector(kLength, 0);
  problem.upper = Vector(kLength, kInf);
  problem.row_lower.back() = 2 * kLength;
  problem.row_upper.back() = kInf;
  const Presolved presolved = presolved_at(problem);
  ASSERT_EQ(presolved.problem.columns(), 0);
  const Solution solution = presolved.postsolve(solve_directly(presolved.problem));
  EXPECT_EQ(solution.x, Vector(kLength, 2));
  EXPECT_TRUE(verify(problem, solution, {}));
}

}  // namespace
}  // namespace linprog::core
