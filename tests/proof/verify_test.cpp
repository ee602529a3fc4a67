#include "proof/verify.h"

#include <gtest/gtest.h>

#include "proof/dual_errors.h"
#include "proof/feasible.h"
#include "proof/infeasible.h"
#include "proof/measurements.h"
#include "proof/unbounded.h"
#include "support/problems.h"

namespace linprog::core {
namespace {

Solution optimum(Vector x, Vector y) {
  Solution solution;
  solution.outcome = Outcome::optimal;
  solution.x = std::move(x);
  solution.y = std::move(y);
  return solution;
}

// x + y = 1e9 + 1 with x = 1e9 + 1/3, which no double is: the objective, y - 2/3, is 0.
TEST(Remainders, SettleADoubtThatRoundingCausedAndNoOther) {
  Problem problem;
  problem.matrix = {2, {0, 2, 3}, {0, 1, 0}, {1, 3, 1}};
  problem.cost = {0, 1};
  problem.offset = -2.0 / 3;
  problem.lower = {0, 0};
  problem.upper = {kInfinity, kInfinity};
  problem.row_lower = problem.row_upper = {1e9 + 1, 3e9 + 1};
  Measurements measured;
  Solution solution;
  solution.outcome = Outcome::optimal;
  solution.x = {1e9 + 1.0 / 3, 2.0 / 3};
  solution.y = {1, -1.0 / 3};
  solution.measurements = &measured;
  measured.begin(problem);
  EXPECT_EQ(judge(problem, solution, {}).finding, Finding::in_doubt);
  measured.remainders = {{(1e9 - solution.x[0]) + 1.0 / 3, 0},
                         {0, -std::fma(3, solution.y[1], 1) / 3}};
  EXPECT_EQ(judge(problem, solution, {}).finding, Finding::proven);
  solution.x[1] += 3e-8;
  measured.remainders->x[1] = -3e-8;
  EXPECT_NE(judge(problem, solution, {}).finding, Finding::proven);
}

TEST(Verify, AcceptsAnOptimumAndNothingNearIt) {
  const Problem problem = readme_problem();
  EXPECT_TRUE(verify(problem, optimum({0, 15, 3}, {0, -1.5, -0.5}), {}));
  EXPECT_FALSE(verify(problem, optimum({0, 15, 3.001}, {0, -1.5, -0.5}), {}));  // infeasible
  EXPECT_FALSE(verify(problem, optimum({0, 15, 2.999}, {0, -1.5, -0.5}), {}));  // a gap
  EXPECT_FALSE(verify(problem, optimum({0, 15, 3}, {0, -1.4, -0.64}), {}));     // not stationary
  EXPECT_FALSE(verify(problem, optimum({0, 15, kNaN}, {0, -1.5, -0.5}), {}));
  EXPECT_FALSE(verify(problem, optimum({0, 15, 3}, {0, kNaN, -0.5}), {}));
  EXPECT_FALSE(verify(problem, optimum({0, 15, 3}, {}), {}));
}

TEST(Verify, FollowsTheCallersTolerances) {
  const Solution near = optimum({0, 15, 3.001}, {0, -1.5, -0.5});
  EXPECT_TRUE(verify(readme_problem(), near,
                     {.feasibility_tolerance = 1e-3, .optimality_tolerance = 1e-3}));
}

TEST(Verify, CompletesTheMultipliers) {
  const Problem problem = readme_problem();
  const Vector x{0, 15, 3};
  const DualErrors dual =
      measure_dual(problem, x, measure_primal(problem, x).activity, {1e-12, -1.5, -0.5}, 1e-8);
  EXPECT_EQ(dual.y, (Vector{0, -1.5, -0.5}));  // the first row has no lower side
  EXPECT_EQ(dual.z, (Vector{1, 0, 0}));
}

TEST(Verify, TinyDataIsMeasuredInItsOwnUnits) {
  const Problem tiny_costs = dense_problem({-1e-9}, {{-kInfinity, {1}, 1e9}});
  EXPECT_FALSE(verify(tiny_costs, optimum({0}, {0}), {}));
  EXPECT_TRUE(verify(tiny_costs, optimum({1e9}, {-1e-9}), {}));
  const Problem tiny_row = dense_problem({0}, {{5e-9, {1e-9}, 5e-9}});
  EXPECT_FALSE(is_feasible(tiny_row, {0}, {}));
  EXPECT_TRUE(is_feasible(tiny_row, {5}, {}));
}

TEST(Verify, NoiseIsNotMultipliedByADistantBound) {
  const Problem problem = dense_problem({1}, {{0.3, {0.1}, kInfinity}}, {-1e16}, {1e16});
  EXPECT_TRUE(verify(problem, optimum({3}, {10 + 1e-14}), {}));
}

TEST(Verify, TestsFarkasCertificates) {
  const Problem problem = dense_problem({0, 0}, {{3, {1, 1}, kInfinity}, {-kInfinity, {1, 1}, 1}});
  EXPECT_TRUE(proves_infeasible(problem, {1, -1}));
  EXPECT_FALSE(proves_infeasible(problem, {-1, 1}));
  EXPECT_FALSE(proves_infeasible(problem, {1, -0.99}));
  EXPECT_FALSE(proves_infeasible(problem, {0, 0}));
}

TEST(Verify, AHugeSolutionIsNotInfeasibility) {
  EXPECT_FALSE(proves_infeasible(dense_problem({0, 0}, {{1e13, {1, 1}, 1e13}}), {1}));
  EXPECT_FALSE(proves_dual_infeasible(dense_problem({-1e13}, {{-kInfinity, {1}, 1}}), {1}));
}

TEST(Verify, TestsRays) {
  const Problem problem = dense_problem({-1, 0}, {{-kInfinity, {1, -1}, 1}});
  EXPECT_TRUE(proves_dual_infeasible(problem, {1, 1}));
  EXPECT_FALSE(proves_dual_infeasible(problem, {1, 0.99}));
  EXPECT_FALSE(proves_dual_infeasible(problem, {0, 1}));
  EXPECT_FALSE(proves_dual_infeasible(problem, {-1, -1}));
}

}  // namespace
}  // namespace linprog::core
