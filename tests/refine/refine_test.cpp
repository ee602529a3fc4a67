#include <gtest/gtest.h>
#include "proof/exact/flaws.h"
#include "refine/exact/exact_simplex.h"
#include "refine/refinement.h"
#include "simplex/simplex.h"
#include "sparse/vector_ops.h"
#include "support/problems.h"

namespace linprog::core {
namespace {

Basis random_statuses(const Problem& problem, std::uint32_t seed) {
  Basis basis;
  const auto next = [&] {
    return static_cast<BasisStatus>((seed = seed * 1664525 + 1013904223) >> 30U);
  };
  for (Index j = 0; j < problem.columns(); ++j) basis.columns.push_back(next());
  for (Index i = 0; i < problem.rows(); ++i) basis.rows.push_back(next());
  return basis;
}

TEST(ExactSimplex, ProvesEveryVerdictFromAnyBasis) {
  Monitor monitor;
  for (std::uint32_t seed = 0; seed < 400; ++seed) {
    SCOPED_TRACE(seed);
    const Problem problem = random_problem(seed);
    Effort effort(monitor, kInfinity);
    const ExactVertex vertex =
        solve_exactly({problem, Reading::binary}, random_statuses(problem, seed), 10'000, effort);
    EXPECT_EQ(vertex.solution.outcome, solve_dual_simplex(problem, {}, monitor).outcome);
    EXPECT_FALSE(find_flaw({problem, Reading::binary}, vertex.solution));
  }
}

TEST(ExactSimplex, StopsAtItsLimits) {
  const Problem problem = random_solvable_problem(1, 60, 90);
  const IntegerProblem whole(problem, Reading::binary);
  Monitor monitor;
  Effort plenty(monitor, kInfinity), little(monitor, 1000);
  const ExactVertex limited = solve_exactly(whole, random_statuses(problem, 1), 3, plenty);
  EXPECT_EQ(limited.solution.outcome, Outcome::iteration_limit);
  EXPECT_EQ(limited.pivots, 3);
  EXPECT_EQ(solve_exactly(whole, limited.basis, 10'000, little).solution.outcome, Outcome::stalled);
}

TEST(Refinement, ConvergesToAnExactlyOptimalBasisFromAnyOther) {
  Monitor monitor;
  for (std::uint32_t seed = 0; seed < 20; ++seed) {
    SCOPED_TRACE(seed);
    const Problem problem = random_solvable_problem(seed, 20, 30);
    const IntegerProblem whole(problem, Reading::binary);
    Solution start = solve_dual_simplex(problem, {.max_iterations = seed}, monitor);
    const Refined refined = refine(
        problem, whole, start, {1e-60, [](const Solution&, Index) { return false; }}, {}, monitor);
    ASSERT_EQ(refined.end, Refined::End::converged);
    Effort effort(monitor, kInfinity);
    const ExactVertex vertex = solve_exactly(whole, *refined.solution.basis, 0, effort);
    ASSERT_EQ(vertex.solution.outcome, Outcome::optimal);
    EXPECT_DOUBLE_EQ(
        refined.objective,
        ExactProblem(problem, Reading::binary).objective(*vertex.solution.x, true).rounded());
  }
}

}  // namespace
}  // namespace linprog::core
