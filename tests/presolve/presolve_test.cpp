#include "presolve/presolve.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <functional>

#include "active_set/active_set.h"
#include "model/verify.h"
#include "presolve/reductions.h"
#include "sparse/vector_ops.h"
#include "support/problems.h"

namespace linprog::core {
namespace {

constexpr double kInf = kInfinity;
using Kind = PresolveFinding::Kind;

Solution solve_directly(const Problem& problem) {
  Monitor monitor;
  return solve_active_set(problem, {}, monitor, nullptr);
}

Presolved presolved_at(const Problem& problem, PresolveLevel level = PresolveLevel::full) {
  Monitor monitor;
  return presolve(problem, level, monitor);
}

// Whether the statuses are those of the solution's values and multipliers, and have the right
// count.
bool basis_fits(const Problem& problem, const Solution& solution) {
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

// Applies one reduction alone, and checks what is left and the way back from its optimum.
void expect_reduction(const Problem& problem, const std::function<void(Workspace&)>& reduce,
                      Index rows_left, Index columns_left, double objective) {
  Monitor monitor;
  Workspace work(problem, monitor);
  work.start_round();
  reduce(work);
  const Presolved presolved = work.finish();
  EXPECT_EQ(presolved.problem.rows(), rows_left);
  EXPECT_EQ(presolved.problem.columns(), columns_left);
  const Solution reduced = solve_directly(presolved.problem);
  EXPECT_NEAR(dot(presolved.problem.cost, reduced.x) + presolved.problem.offset, objective, 1e-9);
  const Solution solution = presolved.postsolve(reduced);
  EXPECT_TRUE(verify(problem, solution, {}));
  EXPECT_NEAR(dot(problem.cost, solution.x), objective, 1e-9);
  ASSERT_TRUE(solution.basis);
  EXPECT_TRUE(basis_fits(problem, solution));
}

TEST(Reduction, FixedColumn) {
  expect_reduction(
      dense_problem({3, 1}, {{5, {2, 1}, kInf}}, {2, 0}, {2, kInf}),
      [](Workspace& work) { fix_column(work, 0, BasisStatus::at_lower); }, 1, 1, 7);
}

TEST(Reduction, SingletonRowTakesBackItsMultiplier) {
  expect_reduction(
      dense_problem({3, 1}, {{-kInf, {-2, 0}, -4}, {5, {1, 1}, kInf}}),
      [](Workspace& work) { remove_singleton_row(work, 0); }, 1, 2, 9);
}

TEST(Reduction, RedundantRow) {
  expect_reduction(
      dense_problem({-1, -1}, {{-kInf, {1, 1}, 2}}, {0, 0}, {1, 1}),
      [](Workspace& work) { remove_redundant_or_forcing_row(work, 0); }, 0, 2, -2);
}

TEST(Reduction, ForcingRow) {
  expect_reduction(
      dense_problem({-1, 5, 1}, {{-kInf, {1, -2, 0}, -2}, {3, {1, 1, 1}, kInf}}, {}, {4, 1, kInf}),
      [](Workspace& work) { remove_redundant_or_forcing_row(work, 0); }, 1, 1, 7);
}

TEST(Reduction, DoubletonEquationHandsOverABound) {
  expect_reduction(
      dense_problem({-3, 1, 1}, {{4, {1, 2, 0}, 4}, {5, {1, 0, 1}, kInf}}, {0, 1, 0}),
      [](Workspace& work) { remove_doubleton_equation(work, 0); }, 1, 2, -2);
}

TEST(Reduction, ColumnWithoutLocks) {
  expect_reduction(
      dense_problem({1, -1}, {{-kInf, {1, 1}, 4}}, {1, 0}),
      [](Workspace& work) { fix_by_locks(work, 0); }, 1, 1, -2);
}

TEST(Reduction, ColumnThatSatisfiesItsRowsForNothing) {
  expect_reduction(
      dense_problem({0, -1}, {{1, {1, -1}, kInf}, {-kInf, {-1, 3}, 0}}, {}, {kInf, 2}),
      [](Workspace& work) { fix_by_locks(work, 0); }, 0, 1, -2);
}

TEST(Reduction, OnlyLockBecomesAnEquation) {
  const auto reduce = [](Workspace& work) {
    fix_by_locks(work, 0);
    EXPECT_TRUE(work.sides(0).is_point());
  };
  expect_reduction(dense_problem({-2, -1}, {{-kInf, {1, 1}, 4}}), reduce, 1, 2, -8);
}

TEST(Reduction, SlackWithACost) {
  expect_reduction(
      dense_problem({1, 2, 3}, {{6, {2, 1, 1}, 6}}, {}, {2, kInf, kInf}),
      [](Workspace& work) { remove_slack_column(work, 0); }, 1, 2, 6);
}

TEST(Reduction, ImpliedFreeColumn) {
  expect_reduction(
      dense_problem({1, 1, 2}, {{1, {1, -1, -1}, 1}, {7, {1, 2, 1}, kInf}}),
      [](Workspace& work) { substitute_free_columns(work, propagate_bounds(work)); }, 1, 2, 5);
}

TEST(Reduction, ParallelRowsBecomeARange) {
  expect_reduction(dense_problem({1, 2}, {{-kInf, {1, 1}, 5}, {-kInf, {-2, -2}, -6}}),
                   merge_parallel_rows, 1, 2, 3);
}

TEST(Reduction, SplitFreeVariableIsJoined) {
  expect_reduction(dense_problem({1, -1, 0}, {{-3, {1, -1, 1}, kInf}, {-kInf, {2, -2, 5}, 9}}, {},
                                 {kInf, kInf, 1}),
                   merge_parallel_columns, 2, 2, -4);
}

TEST(Reduction, FreeSumOfThreeColumnsKeepsItsValueWhenNonbasic) {
  const Problem problem =
      dense_problem({0, 0, 0}, {{-1, {1, 1, 1}, 1}}, {-3, -4, -kInf}, {kInf, 9, -2});
  Monitor monitor;
  Workspace work(problem, monitor);
  merge_parallel_columns(work);
  Solution reduced;
  reduced.x = reduced.y = {0};
  reduced.basis = {{BasisStatus::at_zero}, {BasisStatus::basic}};
  const Vector x = work.finish().postsolve(reduced).x;
  EXPECT_EQ(x[0] + x[1] + x[2], 0);
  EXPECT_TRUE(is_feasible(problem, x, {}));
}

TEST(Reduction, DearerParallelColumnIsFixed) {
  expect_reduction(dense_problem({1, 3}, {{4, {1, 2}, kInf}}), merge_parallel_columns, 1, 1, 4);
}

TEST(Reduction, RowImpliedByPropagatedBounds) {
  expect_reduction(
      dense_problem({-1, -2}, {{-kInf, {1, 1}, 2}, {-kInf, {1, 3}, 8}}),
      [](Workspace& work) { remove_implied_rows(work, propagate_bounds(work)); }, 1, 2, -4);
}

TEST(Reduction, ColumnDominatedThroughTheMultipliers) {
  expect_reduction(dense_problem({1, 1, 3}, {{1, {1, 0, 1}, kInf}, {2, {0, 1, 1}, kInf}}),
                   fix_dominated_columns, 2, 2, 3);
}

TEST(Reduction, DependentEquation) {
  expect_reduction(
      dense_problem({1, 2, 3}, {{2, {1, 1, 0}, 2}, {3, {0, 1, 1}, 3}, {-1, {1, 0, -1}, -1}}),
      remove_dependent_equations, 2, 3, 7);
}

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

TEST(Presolve, SkipsTheMultipliersOnRequest) {
  const Problem problem = readme_problem();
  const Presolved presolved = presolved_at(problem);
  const Solution solution = presolved.postsolve(solve_directly(presolved.problem), false);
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
