#include "ipm/interior_point.h"

#include <gtest/gtest.h>

#include "ipm/candidates.h"
#include "proof/infeasible.h"
#include "proof/unbounded.h"
#include "proof/verify.h"
#include "support/problems.h"

namespace linprog::core {
namespace {

constexpr Settings kInteriorSettings{
    .max_iterations = 200, .feasibility_tolerance = 1e-6, .optimality_tolerance = 1e-8};

class InteriorPoint : public testing::TestWithParam<decltype(&solve_interior_point)> {
 protected:
  static Solution run(const Problem& problem, const Settings& settings = kInteriorSettings) {
    Monitor monitor;
    return GetParam()(problem, settings, monitor, [&](const Solution& candidate) {
      return verify(problem, candidate, settings) || proves_dual_infeasible(problem, candidate.ray);
    });
  }
};

TEST_P(InteriorPoint, SolvesTheReadmeProblem) {
  const Solution solution = run(readme_problem());
  ASSERT_EQ(solution.outcome, Outcome::optimal);
  const Vector x{0, 15, 3};
  const Vector y{0, -1.5, -0.5};
  for (Index k = 0; k < 3; ++k) {
    EXPECT_NEAR(solution.x[k], x[k], 1e-6);
    EXPECT_NEAR(solution.y[k], y[k], 1e-6);
  }
}

// These have free and fixed variables, dependent rows, and often no interior.
TEST_P(InteriorPoint, SolvesDegenerateProblemsByItself) {
  for (std::uint32_t seed = 0; seed < 30; ++seed) {
    const Problem problem = random_solvable_problem(seed, 40, 60);
    EXPECT_TRUE(verify(problem, run(problem), kInteriorSettings)) << "seed " << seed;
  }
}

TEST_P(InteriorPoint, ReachesFullAccuracyAfterARoughStart) {
  const Problem problem = random_solvable_problem(3, 900, 1800);
  EXPECT_TRUE(verify(problem, run(problem), kInteriorSettings));
}

TEST_P(InteriorPoint, NeedsNeitherRowsNorBounds) {
  EXPECT_NEAR(run(dense_problem({2, -1}, {}, {1, 0}, {4, 3})).x[1], 3, 1e-7);
  const Problem equations =
      dense_problem({1, 1}, {{3, {1, 1}, 3}, {1, {1, -1}, 1}}, {-kInfinity, -kInfinity});
  EXPECT_NEAR(run(equations).x[0], 2, 1e-7);
}

TEST_P(InteriorPoint, GoesOnWhenACandidateIsRefused) {
  Monitor monitor;
  int offers = 0;
  const Solution second = GetParam()(readme_problem(), {.optimality_tolerance = 1e-3}, monitor,
                                     [&](const Solution&) { return ++offers == 2; });
  EXPECT_EQ(offers, 2);
  EXPECT_EQ(second.outcome, Outcome::optimal);
}

TEST_P(InteriorPoint, ReturnsItsLastPointAtALimit) {
  const Solution solution = run(readme_problem(), {.max_iterations = 2});
  EXPECT_EQ(solution.outcome, Outcome::iteration_limit);
  EXPECT_EQ(solution.iterations, 2);
  EXPECT_EQ(solution.x.size(), 3U);
}

TEST_P(InteriorPoint, NoticesEarlyThatThereIsNoOptimum) {
  const Problem infeasible =
      dense_problem({1, 2}, {{3, {1, 1}, kInfinity}, {-kInfinity, {2, 1}, 1}});
  const Problem unbounded = dense_problem({-1, 0}, {{-kInfinity, {1, -1}, 1}});
  for (const Problem& problem : {infeasible, unbounded}) {
    const Solution solution = run(problem);
    EXPECT_LT(solution.iterations, 25);
    EXPECT_TRUE(solution.diagnosis || proves_infeasible(problem, solution.farkas) ||
                proves_dual_infeasible(problem, solution.ray));
  }
}

INSTANTIATE_TEST_SUITE_P(Both, InteriorPoint, testing::Values(solve_interior_point, solve_lipsol));

TEST(Diagnosis, NamesEachSuspect) {
  using Suspect = Diagnosis::Suspect;
  const Problem problem = readme_problem();
  const StandardForm form(problem);
  const auto suspect = [&](double primal, double dual, double primal_objective = 0,
                           double dual_objective = 0) {
    Residuals residuals(form);
    residuals.primal_objective = primal_objective;
    residuals.dual_objective = dual_objective;
    return suspect_of(primal, dual, residuals, 1e-8);
  };
  EXPECT_EQ(suspect(1e-9, 1), Suspect::dual_as_primal_is_feasible);
  EXPECT_EQ(suspect(1, 1e-9), Suspect::primal_as_dual_is_feasible);
  EXPECT_EQ(suspect(5e-8, 1), Suspect::dual_by_its_residual);
  EXPECT_EQ(suspect(1, 5e-8), Suspect::primal_by_its_residual);
  EXPECT_EQ(suspect(1, 1, -1e11, 0), Suspect::dual_by_objectives);
  EXPECT_EQ(suspect(1, 1, 0, 1e11), Suspect::primal_by_objectives);
  EXPECT_EQ(suspect(1, 1), Suspect::both);
}

}  // namespace
}  // namespace linprog::core
