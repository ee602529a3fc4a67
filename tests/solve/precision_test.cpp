#include <gtest/gtest.h>
#include "solve/repairs/as_meant.h"
#include "solve/repairs/wider_numbers.h"
#include "solve/solve.h"
#include "sparse/vector_ops.h"
#include "support/hard_families.h"
#include "support/problems.h"

namespace linprog::core {
namespace {

Options at_precision(Precision precision, Algorithm algorithm = Algorithm::dual_simplex) {
  Options options;
  options.algorithm = algorithm;
  options.precision = precision;
  options.display = Display::off;
  options.max_iterations = 1'000'000;
  return options;
}

Result solve_as_model(const Problem& problem, const Options& options, bool maximize = false) {
  Model model;
  model.problem = problem;
  model.maximize = maximize;
  return solve(model, options);
}

const std::vector<std::string>& part(const Result& result, ExactPart which) {
  return result.fractions.at(static_cast<std::size_t>(which));
}

void expect_same_answer(const Problem& problem, const Result& result, const Result& truth) {
  ASSERT_EQ(result.exitflag == ExitFlag::both_infeasible ? ExitFlag::infeasible : result.exitflag,
            truth.exitflag)
      << result.message;
  if (truth.exitflag != ExitFlag::optimal) return;
  const double allowed = 1e-6 * std::abs(truth.fval) + 1e-8 * std::min(1.0, norm_inf(problem.cost));
  EXPECT_NEAR(result.fval, truth.fval, allowed);
  EXPECT_LE(result.objective_error, allowed);
}

TEST(Precision, EveryAlgorithmAgreesWithTheExactModeOnHardFamilies) {
  for (const HardFamily& family : hard_families()) {
    for (std::uint32_t seed = 0; seed < 12; ++seed) {
      std::mt19937 random(seed);
      const Problem problem = family.make(random);
      const Result truth = solve_as_model(problem, at_precision(Precision::exact));
      ASSERT_EQ(truth.precision, "exact");
      for (const Algorithm algorithm :
           {Algorithm::interior_point, Algorithm::interior_point_legacy, Algorithm::dual_simplex,
            Algorithm::simplex, Algorithm::active_set, Algorithm::automatic}) {
        SCOPED_TRACE(testing::Message()
                     << family.name << ' ' << seed << ' ' << algorithm_name(algorithm));
        expect_same_answer(
            problem, solve_as_model(problem, at_precision(Precision::automatic, algorithm)), truth);
        const Result plain = solve_as_model(problem, at_precision(Precision::doubles, algorithm));
        EXPECT_EQ(plain.precision, "double");
        if (plain.exitflag != ExitFlag::stalled) expect_same_answer(problem, plain, truth);
      }
    }
  }
}

TEST(Precision, AnOrdinaryAnswerNeedsOnlyDoubles) {
  for (const Algorithm algorithm : {Algorithm::interior_point, Algorithm::dual_simplex}) {
    const Result result = solve_as_model(random_solvable_problem(1, 60, 90),
                                         at_precision(Precision::automatic, algorithm));
    EXPECT_EQ(result.precision, "double");
    EXPECT_EQ(result.message, "Found an optimal solution.");
    EXPECT_TRUE(result.fractions.empty());
  }
}

TEST(Precision, SolvingAgainObeysTheSameJudge) {
  Model model;
  model.problem = dense_problem({-1e12}, {{-kInfinity, {1}, 1}}, {0}, {2e-12});
  const Options options = at_precision(Precision::automatic);
  const Result first = solve(model, options);
  model.problem.row_upper[0] = 1e-12;
  EXPECT_NEAR(solve_again(model, options, first).fval, -1, 1e-12);
  EXPECT_EQ(part(solve_again(model, at_precision(Precision::exact_decimal), first),
                 ExactPart::objective)[0],
            "-1");
}

// Two supplies and two demands, whose totals differ by `excess`.
Problem unbalanced(double excess) {
  return dense_problem({1, 2, 3, 1}, {{0.5, {1, 1, 0, 0}, 0.5},
                                      {0.5, {0, 0, 1, 1}, 0.5},
                                      {0.75, {1, 0, 1, 0}, 0.75},
                                      {0.25 + excess, {0, 1, 0, 1}, 0.25 + excess}});
}

TEST(AsMeant, AConflictWithinTolConIsForgivenAndNamed) {
  const Result result = solve_as_model(unbalanced(6e-8), at_precision(Precision::automatic));
  ASSERT_EQ(result.exitflag, ExitFlag::optimal);
  EXPECT_NEAR(result.fval, 1.5, 5e-7);
  EXPECT_LE(result.constraint_violation, 1e-7);
  EXPECT_NE(result.message.find("solved as meant"), std::string::npos);
  EXPECT_EQ(solve_as_model(unbalanced(6e-8), at_precision(Precision::exact)).exitflag,
            ExitFlag::infeasible);
}

TEST(AsMeant, FollowsTheCallersTolerance) {
  Options options = at_precision(Precision::automatic);
  EXPECT_EQ(solve_as_model(unbalanced(1e-4), options).exitflag, ExitFlag::infeasible);
  options.constraint_tolerance = 1e-3;
  EXPECT_EQ(solve_as_model(unbalanced(1e-4), options).exitflag, ExitFlag::optimal);
  options.constraint_tolerance = 1e-10;
  EXPECT_EQ(solve_as_model(unbalanced(6e-8), options).exitflag, ExitFlag::infeasible);
}

TEST(AsMeant, VariablesMayBeFixedAtTheirOwnRoundedOptimum) {
  for (std::uint32_t seed = 0; seed < 30; ++seed) {
    Problem problem = random_solvable_problem(seed, 30, 45);
    const Result first = solve_as_model(problem, at_precision(Precision::automatic));
    problem.lower = problem.upper = first.x.value();
    const Result second = solve_as_model(problem, at_precision(Precision::automatic));
    ASSERT_EQ(second.exitflag, ExitFlag::optimal) << seed;
    EXPECT_NEAR(second.fval, first.fval, 1e-9 * std::abs(first.fval));
  }
}

TEST(AsMeant, AGainThatIsLostInRoundingIsNoRay) {
  const Problem problem =
      dense_problem({0.3, -0.1, -0.2}, {{0, {1, -1, 0}, 0}, {0, {1, 0, -1}, 0}});
  EXPECT_EQ(solve_as_model(problem, at_precision(Precision::automatic)).exitflag,
            ExitFlag::optimal);
  EXPECT_EQ(solve_as_model(problem, at_precision(Precision::exact_decimal)).exitflag,
            ExitFlag::optimal);
  EXPECT_EQ(solve_as_model(problem, at_precision(Precision::exact)).exitflag, ExitFlag::unbounded);
}

TEST(AsMeant, EachOfManyPartsMayHaveAFlatRay) {
  constexpr Index kParts = 20;
  Problem problem;
  problem.matrix.rows = 2 * kParts;
  problem.row_lower = problem.row_upper = Vector(problem.matrix.rows);
  for (Index row = 0; row < problem.matrix.rows; row += 2) {
    problem.cost.insert(problem.cost.end(), {0.3, -0.1, -0.2});
    problem.matrix.push(row, 1);
    problem.matrix.push(row + 1, 1);
    problem.matrix.close_column();
    for (const Index own : {row, row + 1}) {
      problem.matrix.push(own, -1);
      problem.matrix.close_column();
    }
  }
  problem.lower.assign(problem.cost.size(), 0);
  problem.upper.assign(problem.cost.size(), kInfinity);
  const Options options = at_precision(Precision::automatic);
  const Plan plan = make_plan(Model(), options);
  Monitor monitor;
  Search search{problem, plan, monitor, {}, {}};
  Solution start;
  start.basis = {std::vector(problem.cost.size(), BasisStatus::at_lower),
                 std::vector(problem.row_lower.size(), BasisStatus::basic)};
  search.answer = answer_by_fractions(problem, start, search);
  ASSERT_EQ(search.answer.solution.outcome, Outcome::unbounded);
  forgive_flat_ray(search);
  EXPECT_EQ(search.answer.solution.outcome, Outcome::optimal);
  EXPECT_TRUE(search.answer.proven);
}

TEST(Precision, AVertexBehindAChainOfHugeMultipliersNeedsOnlyDoubles) {
  // Each row forces the next variable to 0, and multiplies the price by 37/7.
  constexpr Index kLength = 40;
  Problem problem;
  problem.matrix.rows = kLength - 1;
  problem.row_lower.assign(kLength - 1, -kInfinity);
  problem.row_upper.assign(kLength - 1, 0);
  for (Index j = 0; j < kLength; ++j) {
    if (j > 0) problem.matrix.push(j - 1, 0.7);
    if (j + 1 < kLength) problem.matrix.push(j, -3.7);
    problem.matrix.close_column();
  }
  problem.cost = problem.lower = Vector(kLength);
  problem.upper.assign(kLength, 1);
  problem.upper.front() = 0;
  problem.cost.back() = -1;
  const Result result = solve_as_model(problem, at_precision(Precision::doubles));
  EXPECT_EQ(result.exitflag, ExitFlag::optimal);
  EXPECT_EQ(result.fval, 0);
}

TEST(ExactModes, GiveFractionsInTheProblemsOwnSense) {
  Problem problem = dense_problem({-0.1, 0.5}, {{-kInfinity, {0.3, 1}, 1}});
  problem.offset = -2;
  const Result result = solve_as_model(problem, at_precision(Precision::exact_decimal), true);
  using Texts = std::vector<std::string>;
  EXPECT_EQ(part(result, ExactPart::objective), Texts{"7/3"});
  EXPECT_EQ(part(result, ExactPart::x), (Texts{"10/3", "0"}));
  EXPECT_EQ(part(result, ExactPart::shadow_prices), Texts{"1/3"});
  EXPECT_EQ(part(result, ExactPart::reduced_costs), (Texts{"0", "-5/6"}));
  EXPECT_EQ(result.fval, 7.0 / 3);
  EXPECT_EQ(result.x, (Vector{10.0 / 3, 0}));
}

TEST(ExactModes, ObeyTheProgressCallback) {
  Options options = at_precision(Precision::exact);
  for (const std::string phase : {"refinement", "exact"}) {
    options.progress = [&](const Progress& progress) { return progress.phase == phase; };
    const Result result = solve_as_model(random_solvable_problem(1, 20, 30), options);
    EXPECT_EQ(result.exitflag, ExitFlag::interrupted);
    EXPECT_TRUE(result.fractions.empty());
  }
}

}  // namespace
}  // namespace linprog::core
