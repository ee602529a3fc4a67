#include "simplex/simplex.h"

#include <algorithm>
#include <cmath>
#include <random>
#include <string>

#include <gtest/gtest.h>

#include "proof/unbounded.h"
#include "proof/verify.h"
#include "simplex/dense_simplex.h"
#include "simplex/dual/working_rows.h"
#include "simplex/dualized.h"
#include "sparse/vector_ops.h"
#include "support/problems.h"

namespace linprog::core {
namespace {

using Method = decltype(&solve_dual_simplex);

Solution run_method(Method method, const Problem& problem, const Basis* start = nullptr,
                    const Settings& settings = {}) {
  Monitor monitor;
  return method(problem, settings, monitor, start);
}

void expect_optimal_vertex(const Problem& problem, const Solution& solution) {
  ASSERT_EQ(solution.outcome, Outcome::optimal);
  EXPECT_TRUE(verify(problem, solution, {}));
  const Basis basis = solution.basis.value_or(Basis{});
  EXPECT_EQ(std::count(basis.columns.begin(), basis.columns.end(), BasisStatus::basic) +
                std::count(basis.rows.begin(), basis.rows.end(), BasisStatus::basic),
            problem.rows());
  for (Index j = 0; j < size_of(basis.columns); ++j) {
    if (basis.columns[j] == BasisStatus::basic) continue;
    const double bound =
        basis.columns[j] == BasisStatus::at_lower ? problem.lower[j] : problem.upper[j];
    EXPECT_EQ(solution.x[j], basis.columns[j] == BasisStatus::at_zero ? 0 : bound);
  }
}

// Assigns n workers to n jobs: every vertex is degenerate, and the few distinct costs tie.
Problem assignment_problem(Index n) {
  Problem problem;
  problem.matrix.rows = 2 * n;
  for (Index j = 0; j < n * n; ++j) {
    problem.matrix.push(j / n, 1);
    problem.matrix.push(n + j % n, 1);
    problem.matrix.close_column();
    problem.cost.push_back(1 + (j / n) * (j % n) % 3);
  }
  problem.lower.assign(problem.cost.size(), 0);
  problem.upper.assign(problem.cost.size(), kInfinity);
  problem.row_lower = problem.row_upper = Vector(problem.rows(), 1);
  return problem;
}

class BothMethods : public testing::TestWithParam<Method> {
 protected:
  static Solution run(const Problem& problem, const Basis* start = nullptr,
                      const Settings& settings = {}) {
    return run_method(GetParam(), problem, start, settings);
  }
  static void expect_optimum(const Problem& problem, double objective) {
    const Solution solution = run(problem, nullptr, {.max_iterations = 10'000});
    expect_optimal_vertex(problem, solution);
    EXPECT_NEAR(dot(problem.cost, solution.x), objective, 1e-9);
  }
};

INSTANTIATE_TEST_SUITE_P(Simplex, BothMethods,
                         testing::Values(solve_dual_simplex, solve_primal_simplex),
                         [](const auto& test) { return test.index == 0 ? "dual" : "primal"; });

TEST_P(BothMethods, SolveTheReadmeProblem) { expect_optimum(readme_problem(), -78); }

TEST_P(BothMethods, SolveProblemsWithoutRowsOrColumns) {
  expect_optimum(dense_problem({2, -3, 0}, {}, {1, 0, -kInfinity}, {5, 4, kInfinity}), -10);
  expect_optimum(dense_problem({}, {{-1, {}, 1}}), 0);
  EXPECT_EQ(run(dense_problem({-1}, {})).outcome, Outcome::unbounded);
  EXPECT_EQ(run(dense_problem({}, {{1, {}, 2}})).outcome, Outcome::infeasible);
}

TEST_P(BothMethods, EndOnTheClassicCyclingProblems) {
  const Problem beale =
      dense_problem({-0.75, 150, -0.02, 6}, {{-kInfinity, {0.25, -60, -0.04, 9}, 0},
                                             {-kInfinity, {0.5, -90, -0.02, 3}, 0},
                                             {-kInfinity, {0, 0, 1, 0}, 1}});
  expect_optimum(beale, -0.05);
  const Problem kuhn = dense_problem({-2, -3, 1, 12}, {{-kInfinity, {-2, -9, 1, 9}, 0},
                                                       {-kInfinity, {1.0 / 3, 1, -1.0 / 3, -2}, 0},
                                                       {-kInfinity, {2, 3, -1, -12}, 2}});
  expect_optimum(kuhn, -2);
  const Problem chvatal = dense_problem({-10, 57, 9, 24}, {{-kInfinity, {0.5, -5.5, -2.5, 9}, 0},
                                                           {-kInfinity, {0.5, -1.5, -0.5, 1}, 0},
                                                           {-kInfinity, {1, 0, 0, 0}, 1}});
  expect_optimum(chvatal, -1);
  const Problem hall_mckinnon = dense_problem(
      {-2.3, -2.15, 13.55, 0.4},
      {{-kInfinity, {0.4, 0.2, -1.4, -0.2}, 0}, {-kInfinity, {-7.8, -1.4, 7.8, 0.4}, 0}});
  const Solution unbounded = run(hall_mckinnon);
  EXPECT_EQ(unbounded.outcome, Outcome::unbounded);
  EXPECT_TRUE(verify(hall_mckinnon, unbounded, {}));
}

TEST_P(BothMethods, GetThroughMassiveDegeneracy) { expect_optimum(assignment_problem(60), 80); }

TEST_P(BothMethods, ProveEveryVerdictOnSmallDegenerateProblems) {
  for (std::uint32_t seed = 0; seed < 3000; ++seed) {
    const Problem problem = random_problem(seed);
    ASSERT_TRUE(verify(problem, run(problem), {})) << "seed " << seed;
  }
}

TEST_P(BothMethods, GiveBothCertificatesWhenBothSidesAreInfeasible) {
  const Problem problem =
      dense_problem({-1, -1}, {{1, {1, -1}, kInfinity}, {1, {-1, 1}, kInfinity}});
  const Solution solution = run(problem);
  EXPECT_EQ(solution.outcome, Outcome::infeasible);
  EXPECT_TRUE(verify(problem, solution, {}));
  EXPECT_TRUE(proves_dual_infeasible(problem, solution.ray));
}

TEST_P(BothMethods, NeedNoIterationFromTheirOwnBasis) {
  for (const Problem& problem : {random_solvable_problem(1, 300, 500), assignment_problem(30),
                                 random_solvable_problem(2, 20, 4000)}) {
    const Solution first = run(problem);
    expect_optimal_vertex(problem, first);
    const Basis basis = first.basis.value_or(Basis{});
    const Solution again = run(problem, &basis);
    expect_optimal_vertex(problem, again);
    EXPECT_EQ(again.iterations, 0);
  }
}

TEST_P(BothMethods, RepairAnyStartingBasis) {
  std::mt19937 random(3);
  for (std::uint32_t seed = 0; seed < 1000; ++seed) {
    const Problem problem = random_problem(seed);
    Basis start{std::vector<BasisStatus>(problem.columns()),
                std::vector<BasisStatus>(problem.rows())};
    for (auto* statuses : {&start.columns, &start.rows}) {
      for (BasisStatus& status : *statuses) status = static_cast<BasisStatus>(random() % 6 % 4);
    }
    ASSERT_TRUE(verify(problem, run(problem, &start), {})) << "seed " << seed;
  }
}

TEST_P(BothMethods, KeepTheirDigitsAmongHugeBoundsThatStandForInfinity) {
  for (std::uint32_t seed = 0; seed < 500; ++seed) {
    Problem problem = random_problem(seed);
    const Solution plain = run(problem);
    for (Vector* bounds :
         {&problem.lower, &problem.upper, &problem.row_lower, &problem.row_upper}) {
      for (double& bound : *bounds) bound = std::clamp(bound, -1e15, 1e15);
    }
    if (plain.outcome != Outcome::optimal) continue;
    const Solution boxed = run(problem);
    expect_optimal_vertex(problem, boxed);
    ASSERT_NEAR(dot(problem.cost, boxed.x), dot(problem.cost, plain.x), 1e-8) << "seed " << seed;
  }
}

TEST_P(BothMethods, ObeyHugeBoundsThatBind) {
  expect_optimum(dense_problem({-1, 0}, {{0, {1, -1}, 0}}, {0, 0}, {kInfinity, 1e12}), -1e12);
  expect_optimum(dense_problem({-1}, {{-kInfinity, {1.0 / 1024}, 1e8}}, {0}, {1e10}), -1e10);
}

TEST_P(BothMethods, SolveProblemsWideEnoughForSifting) {
  for (std::uint32_t seed = 0; seed < 4; ++seed) {
    const Problem problem = random_solvable_problem(seed, 150, 2000);
    expect_optimal_vertex(problem, run(problem));
  }
}

TEST_P(BothMethods, MeetTightTolerances) {
  const Problem problem = random_solvable_problem(4, 150, 250);
  const Settings tight{.feasibility_tolerance = 1e-11, .optimality_tolerance = 1e-11};
  EXPECT_TRUE(verify(problem, run(problem, nullptr, tight), tight));
}

TEST_P(BothMethods, StopAtTheIterationLimitWithABasisToGoOnFrom) {
  const Problem problem = random_solvable_problem(5, 100, 150);
  const Solution stopped = run(problem, nullptr, {.max_iterations = 7});
  EXPECT_EQ(stopped.outcome, Outcome::iteration_limit);
  EXPECT_EQ(stopped.iterations, 7);
  EXPECT_EQ(size_of(stopped.x), problem.columns());
  const Basis basis = stopped.basis.value_or(Basis{});
  expect_optimal_vertex(problem, run(problem, &basis));
}

TEST_P(BothMethods, LogTheirProgressAndObeyTheCallback) {
  const Problem problem = random_solvable_problem(6, 200, 300);
  std::string log;
  Options options;
  options.display = Display::iter;
  options.log = [&](const std::string& line) { log += line; };
  options.progress = [](const Progress& progress) { return progress.iterations > 50; };
  Monitor monitor(options);
  EXPECT_EQ(GetParam()(problem, {}, monitor, nullptr).outcome, Outcome::interrupted);
  EXPECT_NE(log.find("primal infeas"), std::string::npos);
}

Solution cross_over_from(const Problem& problem, Vector x, Vector y) {
  Solution interior;
  interior.x = std::move(x);
  interior.y = std::move(y);
  Monitor monitor;
  return cross_over(problem, interior, {}, monitor);
}

TEST(Crossover, GoesFromTheCentreOfAnOptimalFaceToAVertex) {
  constexpr Index kSize = 20;
  Problem problem = assignment_problem(kSize);
  std::fill(problem.cost.begin(), problem.cost.end(), 2);
  const Solution vertex =
      cross_over_from(problem, Vector(problem.columns(), 1.0 / kSize), Vector(problem.rows(), 1));
  expect_optimal_vertex(problem, vertex);
  EXPECT_EQ(std::count(vertex.x.begin(), vertex.x.end(), 1.0), kSize);
}

TEST(Crossover, NeedsFewPivotsFromAnInexactOptimum) {
  const Problem problem = random_solvable_problem(7, 300, 500);
  Solution point = run_method(solve_dual_simplex, problem);
  std::mt19937 random(8);
  std::uniform_real_distribution<double> noise(-1e-6, 1e-6);
  for (Vector* values : {&point.x, &point.y}) {
    for (double& value : *values) value += noise(random);
  }
  const Solution vertex = cross_over_from(problem, point.x, point.y);
  expect_optimal_vertex(problem, vertex);
  EXPECT_LT(vertex.iterations, point.iterations / 2);
}

TEST(Crossover, ReachesAVerdictFromAnyPoint) {
  for (std::uint32_t seed = 0; seed < 1000; ++seed) {
    const Problem problem = random_problem(seed);
    const double value = seed % 10 == 0 ? kNaN : 0.5 * (seed % 7);
    const Solution solution =
        cross_over_from(problem, Vector(problem.columns(), value), Vector(problem.rows(), -value));
    ASSERT_TRUE(verify(problem, solution, {})) << "seed " << seed;
  }
}

// Tangents to the unit circle, between the two angles.
Problem polygon(const Vector& cost, double from, double to) {
  constexpr int kSides = 4000;
  std::vector<DenseRow> rows;
  for (int k = 0; k <= kSides; ++k) {
    const double angle = from + (to - from) * k / kSides;
    rows.push_back({-kInfinity, {std::cos(angle), std::sin(angle)}, 1});
  }
  return dense_problem(cost, rows, Vector(2, -kInfinity));
}

TEST(RowGeneration, ReachesEachVerdictOnAllTheRows) {
  Problem problem = polygon({-3, -4}, 0.01, 6.28);
  ASSERT_TRUE(is_very_tall(problem));
  const Solution optimum = run_method(solve_dual_simplex, problem);
  expect_optimal_vertex(problem, optimum);
  EXPECT_NEAR(dot(problem.cost, optimum.x), -5, 1e-5);
  const Solution limited =
      run_method(solve_dual_simplex, problem, nullptr, {.max_iterations = optimum.iterations - 1});
  EXPECT_EQ(limited.outcome, Outcome::iteration_limit);
  EXPECT_EQ(limited.iterations, optimum.iterations - 1);

  problem.row_upper[1234] = -1.001;
  const Solution infeasible = run_method(solve_dual_simplex, problem);
  EXPECT_EQ(infeasible.outcome, Outcome::infeasible);
  EXPECT_TRUE(verify(problem, infeasible, {}));

  const Problem open = polygon({1, 1}, 0.01, 1.5);
  const Solution unbounded = run_method(solve_dual_simplex, open);
  EXPECT_EQ(unbounded.outcome, Outcome::unbounded);
  EXPECT_TRUE(verify(open, unbounded, {}));
}

TEST(RowGeneration, FindsTheOneRowThatStopsARay) {
  Problem problem = polygon({0, -1}, 3.2, 6.2);
  problem.row_lower[2001] = -7;
  const Solution solution = run_method(solve_dual_simplex, problem);
  expect_optimal_vertex(problem, solution);
  EXPECT_GT(solution.y[2001], 0);
}

TEST(Dualizing, GivesTheOppositeOptimumAndAnOptimalBasis) {
  for (std::uint32_t seed = 0; seed < 200; ++seed) {
    const Problem problem = random_problem(seed);
    const Solution direct = run_method(solve_dual_simplex, problem);
    const Dualized dual(problem);
    const Solution opposite = run_method(solve_dual_simplex, dual.problem());
    ASSERT_EQ(opposite.outcome == Outcome::optimal, direct.outcome == Outcome::optimal) << seed;
    if (direct.outcome != Outcome::optimal) continue;
    EXPECT_NEAR(dot(dual.problem().cost, opposite.x) + dual.problem().offset,
                -dot(problem.cost, direct.x) - problem.offset, 1e-7);
    const Basis basis = dual.primal_basis(opposite.basis.value_or(Basis{}));
    const Solution resumed = run_method(solve_dual_simplex, problem, &basis);
    expect_optimal_vertex(problem, resumed);
    EXPECT_EQ(resumed.iterations, 0) << seed;
  }
}

// The least sum of distances to the numbers 0, 1, 2, ..., with x first and then two parts of each.
Problem median_problem(Index count) {
  Problem problem;
  problem.matrix.rows = count;
  for (Index i = 0; i < count; ++i) {
    problem.matrix.push(i, 1);
    problem.row_lower.push_back(i);
  }
  problem.matrix.close_column();
  for (Index k = 0; k < 2 * count; ++k) {
    problem.matrix.push(k / 2, k % 2 == 0 ? 1 : -1);
    problem.matrix.close_column();
  }
  problem.row_upper = problem.row_lower;
  problem.cost.assign(problem.columns(), 1);
  problem.lower.assign(problem.columns(), 0);
  problem.upper.assign(problem.columns(), kInfinity);
  problem.cost[0] = 0;
  problem.lower[0] = -kInfinity;
  return problem;
}

TEST(Dualizing, FindsAMedianInOneLongStepAndLogsItsOwnObjective) {
  const Problem problem = median_problem(301);
  double last_objective = kNaN;
  Options options;
  options.progress = [&](const Progress& now) {
    if (now.iterations > 0 || now.objective != 0) last_objective = now.objective;
    return false;
  };
  Monitor monitor(options);
  const Solution solution = solve_dual_simplex(problem, {}, monitor);
  expect_optimal_vertex(problem, solution);
  EXPECT_EQ(solution.x[0], 150);
  EXPECT_LT(solution.iterations, 5);
  EXPECT_FALSE(last_objective < 0);
}

TEST(Dualizing, LeavesOtherVerdictsAndLimitsToTheProblemItself) {
  Problem problem = median_problem(301);
  const Solution stopped = run_method(solve_dual_simplex, problem, nullptr, {.max_iterations = 0});
  EXPECT_EQ(stopped.outcome, Outcome::iteration_limit);
  EXPECT_EQ(size_of(stopped.x), problem.columns());
  problem.cost[0] = 1000;
  const Solution unbounded = run_method(solve_dual_simplex, problem);
  EXPECT_EQ(unbounded.outcome, Outcome::unbounded);
  EXPECT_TRUE(verify(problem, unbounded, {}));
  problem.upper[0] = problem.upper[601] = 1;
  const Solution infeasible = run_method(solve_dual_simplex, problem);
  EXPECT_EQ(infeasible.outcome, Outcome::infeasible);
  EXPECT_TRUE(verify(problem, infeasible, {}));
}

TEST(DenseSimplex, FindsMostOptimaAndClaimsNoOther) {
  int optima = 0, found = 0;
  for (std::uint32_t seed = 0; seed < 1000; ++seed) {
    SCOPED_TRACE(seed);
    const Problem problem = random_problem(seed);
    optima += run_method(solve_dual_simplex, problem).outcome == Outcome::optimal ? 1 : 0;
    if (const auto solution = try_dense_simplex(problem, {})) {
      expect_optimal_vertex(problem, *solution);
      ++found;
    }
  }
  EXPECT_GT(found, 0.8 * optima);
}

TEST(DenseSimplex, GivesUpAtMaxIterAndBeyondItsStandInBounds) {
  EXPECT_FALSE(try_dense_simplex(readme_problem(), {.max_iterations = 1}));
  EXPECT_FALSE(try_dense_simplex(dense_problem({-1}, {{-kInfinity, {1}, 1e9}}), {}));
}

}  // namespace
}  // namespace linprog::core
