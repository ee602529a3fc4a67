#include "first_order/first_order.h"

#include <gtest/gtest.h>

#include <numeric>
#include <random>
#include <string>

#include "first_order/halpern.h"
#include "proof/infeasible.h"
#include "proof/unbounded.h"
#include "proof/verify.h"
#include "solve/solve.h"
#include "sparse/vector_ops.h"
#include "support/problems.h"

namespace linprog::core {
namespace {

Solution run_alone(const Problem& problem, const Settings& settings = {}, Monitor monitor = {}) {
  const auto accept = [&](const Solution& candidate) {
    return verify(problem, candidate, settings) || proves_dual_infeasible(problem, candidate.ray);
  };
  return solve_first_order(problem, settings, monitor, accept, Patience::little);
}

TEST(FirstOrder, SolvesTheReadmeProblem) {
  const Solution solution = run_alone(readme_problem());
  ASSERT_EQ(solution.outcome, Outcome::optimal);
  const Vector x{0, 15, 3}, y{0, -1.5, -0.5};
  for (Index k = 0; k < 3; ++k) {
    EXPECT_NEAR(solution.x[k], x[k], 1e-5);
    EXPECT_NEAR(solution.y[k], y[k], 1e-5);
  }
}

TEST(FirstOrder, SolvesDegenerateProblemsByItself) {
  for (std::uint32_t seed = 0; seed < 30; ++seed) {
    const Problem problem = random_solvable_problem(seed, 40, 60);
    EXPECT_TRUE(verify(problem, run_alone(problem), {})) << "seed " << seed;
  }
}

TEST(FirstOrder, NeedsNeitherRowsNorColumns) {
  EXPECT_EQ(run_alone(dense_problem({2, -1}, {}, {1, 0}, {4, 3})).x, (Vector{1, 3}));
  EXPECT_EQ(run_alone(dense_problem({}, {{-1, {}, 1}})).outcome, Outcome::optimal);
  EXPECT_EQ(run_alone(dense_problem({}, {{1, {}, 2}})).outcome, Outcome::infeasible);
}

TEST(FirstOrder, FindsItsOwnCertificates) {
  const Problem infeasible =
      dense_problem({1, 2}, {{3, {1, 1}, kInfinity}, {-kInfinity, {2, 1}, 1}});
  EXPECT_TRUE(proves_infeasible(infeasible, run_alone(infeasible).farkas));
  const Problem unbounded = dense_problem({-1, 0}, {{-kInfinity, {1, -1}, 1}});
  EXPECT_TRUE(proves_dual_infeasible(unbounded, run_alone(unbounded).ray));
}

TEST(FirstOrder, GivesTheSameBitsOnAnyNumberOfThreads) {
  const Problem problem = random_solvable_problem(1, 8000, 16'000);
  const Solution alone = run_alone(problem, {.max_iterations = 150});
  EXPECT_EQ(alone.outcome, Outcome::iteration_limit);
  EXPECT_EQ(alone.iterations, 150);
  for (const int threads : {2, 3, 16}) {
    const Solution shared = run_alone(problem, {.max_iterations = 150, .threads = threads});
    EXPECT_TRUE(shared.x == alone.x && shared.y == alone.y) << threads << " threads";
  }
}

TEST(FirstOrder, StopsWithAPointWhenTheCallbackSaysSo) {
  Options options;
  options.progress = [](const Progress& progress) { return progress.iterations > 0; };
  const Solution solution = run_alone(random_solvable_problem(2, 40, 60), {}, Monitor(options));
  EXPECT_EQ(solution.outcome, Outcome::interrupted);
  EXPECT_EQ(solution.x.size(), 60U);
}

TEST(FirstOrder, EndsWithItsBestPointIfEveryOfferIsRefused) {
  Monitor monitor;
  int offers = 0;
  const auto refuse = [&](const Solution&) { return ++offers < 0; };
  const Problem problem = readme_problem();
  const Solution best = solve_first_order(problem, {}, monitor, refuse, Patience::much);
  EXPECT_GT(offers, 1);
  EXPECT_NEAR(dot(problem.cost, best.x), -78, 1e-10);
}

TEST(FirstOrder, GivesAVertexWithCrossover) {
  Model model;
  model.problem = dense_problem({-1, -1}, {{-kInfinity, {1, 1}, 2}});
  Options options;
  options.algorithm = Algorithm::first_order;
  options.display = Display::off;
  options.presolve = PresolveLevel::off;
  EXPECT_NEAR((*solve(model, options).x)[0], 1, 1e-6);
  options.crossover = Crossover::on;
  const Result vertex = solve(model, options);
  EXPECT_TRUE(vertex.basis);
  EXPECT_EQ(vertex.algorithm, "first-order");
  EXPECT_EQ(norm_inf(*vertex.x), 2);
}

// A random graph has no small separator, so its factor is nearly dense. x = y = 1 is optimal.
TEST(FirstOrder, StandsInForAnInteriorPointThatCannotFactorise) {
  constexpr Index kRows = 60'000, kEntriesPerColumn = 6;
  Model model;
  Problem& problem = model.problem;
  std::mt19937 random(1);
  problem.matrix.rows = kRows;
  for (Index j = 0; j < kRows; ++j) {
    problem.matrix.push(j, 2 * kEntriesPerColumn);
    for (Index k = 0; k < kEntriesPerColumn; ++k) {
      problem.matrix.push(static_cast<Index>(random() % kRows), 1);
    }
    problem.matrix.close_column();
  }
  canonicalize(problem.matrix);
  const Vector ones(kRows, 1);
  problem.cost = multiply_transposed(problem.matrix, ones);
  problem.row_lower = multiply(problem.matrix, ones);
  problem.lower.assign(kRows, 0);
  problem.upper = problem.row_upper = Vector(kRows, kInfinity);
  Options options;
  options.display = Display::off;
  options.presolve = PresolveLevel::off;
  const Result result = solve(model, options);
  EXPECT_EQ(result.exitflag, ExitFlag::optimal);
  EXPECT_NEAR(result.fval, 3 * kEntriesPerColumn * kRows, 0.2);
  EXPECT_EQ(result.algorithm, "first-order");
  EXPECT_NE(result.message.find("factor was too large"), std::string::npos) << result.message;
}

TEST(SlicedMatrix, MultipliesLongAndShortLinesWithoutTheRowsLeftOut) {
  constexpr Index kSize = 131;
  CscMatrix triangle;
  triangle.rows = kSize;
  Indices lines(kSize), lengths(kSize), place(kSize, -1);
  Vector whole(kSize), part;
  for (Index i = 0; i < kSize; i += 2) {
    place[i] = size_of(part);
    part.push_back(whole[i] = i - 7);
  }
  for (Index j = 0; j < kSize; ++j) {
    for (Index i = 0; i < kSize - j; ++i) triangle.push(i, 1 + i + 3 * j);
    triangle.close_column();
    lengths[j] = (kSize - j + 1) / 2;
  }
  std::iota(lines.begin(), lines.end(), 0);
  Workers workers(1);
  const SlicedMatrix sliced(triangle, lines, lengths, place, workers);
  Vector found;
  sliced.blocks().for_each(workers, [&](Index, Index first, Index end) {
    SlicedMatrix::Products products;
    sliced.multiply(first, end, part.data(), products);
    found.insert(found.end(), products.begin(), products.begin() + (end - first));
  });
  EXPECT_EQ(found, multiply_transposed(triangle, whole));
}

TEST(WorkingLines, RestOnlyWhatIsFarFromActing) {
  const Problem problem = readme_problem();
  TwoWayProblem whole(problem, 1);
  MeasuredPoint point;
  point.x = {0, 15, 3};
  point.y = {0, -1.5, -0.5};
  whole.measure(point);
  const WorkingLines lines = WorkingLines::likely_to_act(whole, point, point);
  EXPECT_EQ(lines.rows, (std::vector<std::uint8_t>{0, 1, 1}));
  EXPECT_EQ(lines.columns, (std::vector<std::uint8_t>{0, 1, 1}));
  EXPECT_FALSE(lines.misses_a_line(problem, point));
  point.y = {0, 0, 0};
  whole.measure(point);
  EXPECT_TRUE(lines.misses_a_line(problem, point));
}

}  // namespace
}  // namespace linprog::core
