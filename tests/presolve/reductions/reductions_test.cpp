#include "presolve/reductions/reductions.h"
#include <gtest/gtest.h>
#include <functional>
#include "presolve/presolve_checks.h"
#include "proof/verify.h"
#include "sparse/vector_ops.h"

namespace linprog::core {
namespace {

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

TEST(Reduction, SlackKeepsACostThatWouldSendAnotherColumnToInfinity) {
  expect_reduction(
      dense_problem({5, 1, 3}, {{6, {1, 1, 1}, 6}}, {}, {2, kInf, kInf}),
      [](Workspace& work) { remove_slack_column(work, 0); }, 1, 3, 6);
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

}  // namespace
}  // namespace linprog::core
