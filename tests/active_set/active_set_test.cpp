#include "active_set/active_set.h"

#include <gtest/gtest.h>

#include <map>

#include "model/error.h"
#include "proof/feasible.h"
#include "proof/verify.h"
#include "sparse/vector_ops.h"
#include "support/problems.h"

namespace linprog::core {
namespace {

Solution run_from(const Problem& problem, const Vector* x0, const Settings& settings = {}) {
  Monitor monitor;
  return solve_active_set(problem, settings, monitor, x0);
}

TEST(ActiveSet, SolvesTheReadmeProblemAtAVertex) {
  const Solution solution = run_from(readme_problem(), nullptr);
  ASSERT_EQ(solution.outcome, Outcome::optimal);
  const Vector x{0, 15, 3};
  const Vector y{0, -1.5, -0.5};
  for (size_t k = 0; k < 3; ++k) {
    EXPECT_NEAR(solution.x[k], x[k], 1e-12);
    EXPECT_NEAR(solution.y[k], y[k], 1e-12);
  }
  using enum BasisStatus;
  EXPECT_EQ(solution.basis, (Basis{{at_lower, basic, basic}, {basic, at_upper, at_upper}}));
}

TEST(ActiveSet, TakesNoStepFromAnOptimalStart) {
  const Vector x0{0, 15, 3};
  const Solution solution = run_from(readme_problem(), &x0);
  EXPECT_EQ(solution.outcome, Outcome::optimal);
  EXPECT_EQ(solution.iterations, 0);
}

TEST(ActiveSet, StaysAtAnOptimalStartInsideAFace) {
  const Vector x0{0.25, 0.75};
  const Solution solution = run_from(dense_problem({1, 1}, {{1, {1, 1}, kInfinity}}), &x0);
  EXPECT_EQ(solution.iterations, 0);
  EXPECT_NEAR(solution.x[0], 0.25, 1e-15);
  EXPECT_FALSE(solution.basis);
}

TEST(ActiveSet, RecoversFromAnInfeasibleStart) {
  const Vector x0{100, -100, 100};
  const Problem problem = readme_problem();
  EXPECT_NEAR(dot(problem.cost, run_from(problem, &x0).x), -78, 1e-10);
}

TEST(ActiveSet, LeavesBealesDegenerateVertex) {
  const Problem problem =
      dense_problem({-0.75, 150, -0.02, 6}, {{-kInfinity, {0.25, -60, -0.04, 9}, 0},
                                             {-kInfinity, {0.5, -90, -0.02, 3}, 0},
                                             {-kInfinity, {0, 0, 1, 0}, 1}});
  const Solution solution = run_from(problem, nullptr, {.max_iterations = 50});
  ASSERT_EQ(solution.outcome, Outcome::optimal);
  EXPECT_NEAR(dot(problem.cost, solution.x), -0.05, 1e-12);
}

TEST(ActiveSet, ProvesThatEqualitiesConflict) {
  const Problem problem = dense_problem({0, 0}, {{1, {1, 1}, 1}, {3, {2, 2}, 3}});
  const Solution solution = run_from(problem, nullptr);
  EXPECT_EQ(solution.outcome, Outcome::infeasible);
  EXPECT_TRUE(verify(problem, solution, {}));
}

TEST(ActiveSet, ProvesEveryVerdictOnRandomProblems) {
  std::map<Outcome, int> seen;
  for (std::uint32_t seed = 0; seed < 3000; ++seed) {
    const Problem problem = random_problem(seed, seed % 10 == 0 ? 40 : 10);
    const Solution solution = run_from(problem, nullptr, {.max_iterations = 5000});
    ASSERT_TRUE(verify(problem, solution, {})) << "seed " << seed;
    ++seen[solution.outcome];
  }
  EXPECT_EQ(seen.size(), 3U);
}

TEST(ActiveSet, StopsAtTheIterationLimitWithItsPoint) {
  const Solution solution = run_from(readme_problem(), nullptr, {.max_iterations = 1});
  EXPECT_EQ(solution.outcome, Outcome::iteration_limit);
  EXPECT_EQ(solution.iterations, 1);
  EXPECT_TRUE(is_feasible(readme_problem(), solution.x, {}));
}

TEST(ActiveSet, RefusesALargeProblemAndNamesAnotherAlgorithm) {
  try {
    run_from(random_solvable_problem(1, 5, kActiveSetMaxVariables + 1), nullptr);
    FAIL() << "no error";
  } catch (const Error& error) {
    EXPECT_EQ(error.kind(), ErrorKind::limit);
    EXPECT_NE(std::string(error.what()).find("dual-simplex"), std::string::npos);
  }
}

}  // namespace
}  // namespace linprog::core
