#include "solve/solve.h"

#include <array>
#include <set>
#include <string>
#include <thread>

#include <gtest/gtest.h>

#include "proof/feasible.h"
#include "proof/unbounded.h"
#include "solve/messages.h"
#include "solve/repairs.h"
#include "support/problems.h"

namespace linprog::core {
namespace {

constexpr std::array kNamedAlgorithms{Algorithm::interior_point, Algorithm::interior_point_legacy,
                                      Algorithm::dual_simplex, Algorithm::simplex,
                                      Algorithm::active_set};

Options silent(Algorithm algorithm, PresolveLevel presolve = PresolveLevel::full) {
  Options options;
  options.algorithm = algorithm;
  options.presolve = presolve;
  options.display = Display::off;
  return options;
}

Result solve_problem(const Problem& problem, const Options& options) {
  Model model;
  model.problem = problem;
  return solve(model, options);
}

testing::AssertionResult mentions(const std::string& text, const std::string& part) {
  if (text.find(part) != std::string::npos) return testing::AssertionSuccess();
  return testing::AssertionFailure() << '"' << part << "\" is not in: " << text;
}

Problem conflicting_rows() {
  return dense_problem({1, 2}, {{3, {1, 1}, kInfinity}, {-kInfinity, {2, 1}, 1}});
}

TEST(Solve, AllRoutesAgreeOnRandomProblems) {
  for (std::uint32_t seed = 0; seed < 150; ++seed) {
    const Problem problem = random_problem(seed);
    const Result expected = solve_problem(problem, silent(Algorithm::dual_simplex));
    for (const Algorithm algorithm : kNamedAlgorithms) {
      for (const PresolveLevel level : {PresolveLevel::off, PresolveLevel::full}) {
        Options options = silent(algorithm, level);
        options.max_iterations = 10'000;
        const Result result = solve_problem(problem, options);
        ASSERT_EQ(result.farkas.has_value(), expected.farkas.has_value()) << "seed " << seed;
        if (!expected.farkas) {
          ASSERT_EQ(result.exitflag, expected.exitflag) << "seed " << seed;
        }
        if (expected.exitflag != ExitFlag::optimal) continue;
        ASSERT_NEAR(result.fval, expected.fval, 1e-6 * (1 + std::abs(expected.fval)));
      }
    }
  }
}

TEST(Solve, TheInteriorPointProvesVerdictsWithoutTheSimplex) {
  for (const Algorithm algorithm : {Algorithm::interior_point, Algorithm::interior_point_legacy}) {
    Options options = silent(algorithm, PresolveLevel::off);
    options.crossover = Crossover::off;
    EXPECT_EQ(solve_problem(conflicting_rows(), options).exitflag, ExitFlag::infeasible);
    const Result unbounded =
        solve_problem(dense_problem({-1, 0}, {{-kInfinity, {1, -1}, 1}}), options);
    EXPECT_EQ(unbounded.exitflag, ExitFlag::unbounded);
    EXPECT_LE(unbounded.constraint_violation, 1e-6);
    EXPECT_FALSE(unbounded.basis);
  }
}

TEST(Solve, CrossoverOnEndsAtAVertex) {
  Options options = silent(Algorithm::interior_point, PresolveLevel::off);
  const Problem tie = dense_problem({-1, -1}, {{-kInfinity, {1, 1}, 2}});
  EXPECT_NEAR(solve_problem(tie, options).x.value_or(Vector{0})[0], 1, 1e-3);
  options.crossover = Crossover::on;
  const Result result = solve_problem(tie, options);
  EXPECT_TRUE(result.x == (Vector{0, 2}) || result.x == (Vector{2, 0}));
  EXPECT_TRUE(result.basis);
}

TEST(Solve, MultipliersOffLeavesThemOut) {
  Options options = silent(Algorithm::interior_point);
  options.multipliers = false;
  const Result result = solve_problem(readme_problem(), options);
  EXPECT_NEAR(result.fval, -78, 1e-6);
  EXPECT_FALSE(result.lambda);
}

TEST(ExitFlags, LimitsEndTheSolveAndAreNamed) {
  const Problem problem = random_solvable_problem(1, 30, 50);
  for (const Algorithm algorithm : kNamedAlgorithms) {
    Options options = silent(algorithm);
    options.max_iterations = 1;
    const Result by_count = solve_problem(problem, options);
    EXPECT_EQ(by_count.exitflag, ExitFlag::limit);
    EXPECT_EQ(by_count.iterations, 1);
    EXPECT_TRUE(by_count.x);
    EXPECT_TRUE(mentions(by_count.message, "MaxIter"));

    options = silent(algorithm);
    options.max_time = 1e-12;
    const Result by_time = solve_problem(problem, options);
    EXPECT_EQ(by_time.exitflag, ExitFlag::limit);
    EXPECT_TRUE(mentions(by_time.message, "MaxTime"));

    options = silent(algorithm);
    options.progress = [](const Progress&) { return true; };
    EXPECT_EQ(solve_problem(problem, options).exitflag, ExitFlag::interrupted);
  }
}

TEST(ExitFlags, BothInfeasibleComesWithBothProofs) {
  const Problem problem = dense_problem(
      {1, 2, -1}, {{3, {1, 1, 0}, kInfinity}, {-kInfinity, {2, 1, 0}, 1}, {0, {1, 3, 0}, 9}});
  const Result result = solve_problem(problem, silent(Algorithm::dual_simplex, PresolveLevel::off));
  EXPECT_EQ(result.exitflag, ExitFlag::both_infeasible);
  EXPECT_TRUE(result.farkas);
  EXPECT_TRUE(proves_dual_infeasible(problem, result.ray.value_or(Vector{})));
}

TEST(ExitFlags, AnUnreachableToleranceGivesTheBestPointAndItsTrueResiduals) {
  Options options = silent(Algorithm::interior_point);
  options.optimality_tolerance = options.constraint_tolerance = 1e-30;
  const Problem problem = random_solvable_problem(4, 40, 60);
  const Result result = solve_problem(problem, options);
  ASSERT_EQ(result.exitflag, ExitFlag::stalled);
  EXPECT_EQ(result.constraint_violation,
            measure_primal(problem, result.x.value_or(Vector(60))).absolute);
  EXPECT_LT(result.constraint_violation, 1e-9);
  EXPECT_LT(result.first_order_optimality, 1e-6);
}

TEST(ExitFlags, OverflowIsReportedAsNaN) {
  Options options = silent(Algorithm::interior_point, PresolveLevel::off);
  options.crossover = Crossover::off;
  const Result result = solve_problem(
      dense_problem({1e308, -1e308}, {{1e19, {1e-300, 1e300}, 1e19}, {1, {1e300, 1e-300}, 2}}),
      options);
  EXPECT_EQ(result.exitflag, ExitFlag::not_a_number);
  EXPECT_TRUE(mentions(result.message, "NaN"));
}

TEST(ExitFlags, CrossedBoundsReturnX0) {
  Model model;
  model.problem = dense_problem({1, 1}, {}, {0, 2}, {1, 1});
  model.column_names = {"corn", "wheat"};
  EXPECT_FALSE(solve(model, silent(Algorithm::interior_point)).x);
  model.x0 = Vector{7, 8};
  const Result result = solve(model, silent(Algorithm::interior_point));
  EXPECT_EQ(result.exitflag, ExitFlag::infeasible);
  EXPECT_EQ(result.x, model.x0);
  EXPECT_TRUE(std::isnan(result.fval));
  EXPECT_EQ(result.farkas.value_or(Multipliers{}).lower, (Vector{0, 1}));
  EXPECT_TRUE(mentions(result.message, "'wheat'"));

  const Problem crossed_row = dense_problem({1}, {{2, {1}, 1}});
  EXPECT_TRUE(
      mentions(solve_problem(crossed_row, silent(Algorithm::simplex)).message, "inequality 0"));
}

TEST(Messages, NameWhatPresolveFound) {
  const auto message = [](const Problem& problem) {
    return solve_problem(problem, silent(Algorithm::interior_point, PresolveLevel::basic)).message;
  };
  EXPECT_TRUE(mentions(message(dense_problem({1}, {{0, {1}, 5}, {1, {0}, 1}})),
                       "equality 0 has no entries left"));
  EXPECT_TRUE(mentions(message(dense_problem({1, -1}, {{1, {1, 0}, 2}})), "stops variable 1"));
  EXPECT_TRUE(mentions(message(dense_problem({1}, {{-4, {2}, -4}})),
                       "equality 0 fixes variable 0 at a value outside"));
  EXPECT_TRUE(mentions(
      message(dense_problem({1, 1}, {{1, {1, 0}, 1}, {1, {0, 1}, 1}, {5, {1, 1}, kInfinity}})),
      "one-variable equalities dictate violate inequality 0"));
  EXPECT_TRUE(mentions(message(dense_problem({1, 1}, {{5, {1, 1}, kInfinity}}, {}, {1, 1})),
                       "no point within the bounds satisfies inequality 0"));
}

TEST(Messages, TellEachDiagnosisApart) {
  std::set<std::string> messages;
  for (const auto symptom : {Diagnosis::Symptom::grew, Diagnosis::Symptom::stalled}) {
    for (int suspect = 0; suspect <= static_cast<int>(Diagnosis::Suspect::both); ++suspect) {
      Answer answer;
      answer.solution.diagnosis = {symptom, static_cast<Diagnosis::Suspect>(suspect)};
      messages.insert(exit_message(Model{}, Plan{}, answer, ExitFlag::stalled));
    }
  }
  EXPECT_EQ(messages.size(), 14U);
  const Result result = solve_problem(conflicting_rows(),
                                      silent(Algorithm::interior_point_legacy, PresolveLevel::off));
  EXPECT_EQ(result.exitflag, ExitFlag::infeasible);
  EXPECT_TRUE(mentions(result.message, "which suggested"));
}

TEST(LeastViolation, IsTheOptimumOfTheMinimaxProblem) {
  for (const Algorithm algorithm : {Algorithm::simplex, Algorithm::active_set}) {
    // With t the violation: x >= -t, x + y >= 3 - t and 2x + y <= 1 + t need t >= 2/3.
    const Result result = solve_problem(conflicting_rows(), silent(algorithm));
    EXPECT_EQ(result.exitflag, ExitFlag::infeasible);
    EXPECT_NEAR(result.constraint_violation, 2.0 / 3, 1e-9);
    EXPECT_TRUE(mentions(result.message, "worst violation smallest"));
    EXPECT_FALSE(mentions(result.message, "equalities alone"));

    const Result equalities =
        solve_problem(dense_problem({1, 1}, {{1, {1, 1}, 1}, {4, {1, 1}, 4}}), silent(algorithm));
    EXPECT_NEAR(equalities.constraint_violation, 1.5, 1e-9);
    EXPECT_TRUE(mentions(equalities.message, "equalities alone"));
  }
}

TEST(Repairs, MendAWrongClaimAndSaysHow) {
  for (const Outcome claim : {Outcome::optimal, Outcome::infeasible, Outcome::unbounded}) {
    const auto claims = [claim](const Reduced&, const Plan&, Monitor&) {
      Answer wrong;
      wrong.solution.outcome = claim;
      wrong.solution.x = {0, 0, 0};
      return wrong;
    };
    Monitor monitor;
    const Answer answer = find_answer(readme_problem(), Plan{}, claims, repairs_for({}), monitor);
    EXPECT_TRUE(answer.proven);
    EXPECT_EQ(answer.solution.x, (Vector{0, 15, 3}));
    EXPECT_TRUE(mentions(exit_message(Model{}, Plan{}, answer, ExitFlag::optimal),
                         claim == Outcome::optimal
                             ? "finished by crossover on the original problem"
                             : "finished by the dual simplex on the original problem"));
  }
}

TEST(Log, FollowsDisplayAndDiagnostics) {
  std::string text;
  Options options = silent(Algorithm::interior_point);
  options.log = [&text](const std::string& line) { text += line + '\n'; };
  solve_problem(readme_problem(), options);
  EXPECT_EQ(text, "");
  options.display = Display::final;
  solve_problem(readme_problem(), options);
  EXPECT_EQ(text, "Found an optimal solution.\n");
  options.display = Display::iter;
  options.diagnostics = true;
  Problem badly_scaled = random_solvable_problem(1, 30, 50);
  badly_scaled.matrix.value[0] = 1e-12;
  solve_problem(badly_scaled, options);
  for (const char* part : {"Problem: 50 variables", "Range of the costs", "badly scaled",
                           "Presolve removed", "Newton system", "primal infeas"}) {
    EXPECT_TRUE(mentions(text, part));
  }
}

TEST(Auto, SolvesTinyProblemsWithOrWithoutTheTableau) {
  Options options = silent(Algorithm::automatic);
  const Result on_tableau = solve_problem(readme_problem(), options);
  EXPECT_EQ(on_tableau.x, Vector({0, 15, 3}));
  EXPECT_EQ(on_tableau.algorithm, "dual-simplex");
  EXPECT_TRUE(on_tableau.basis);
  EXPECT_EQ(solve_problem(dense_problem({-1}, {{-kInfinity, {1}, 1e9}}), options).fval, -1e9);
  EXPECT_EQ(solve_problem(conflicting_rows(), options).exitflag, ExitFlag::infeasible);
  options.progress = [](const Progress&) { return true; };
  EXPECT_EQ(solve_problem(readme_problem(), options).exitflag, ExitFlag::interrupted);
}

TEST(AutoThreads, RaceToTheSameVerdictAndCallBackOnOneThread) {
  for (std::uint32_t seed = 0; seed < 6; ++seed) {
    Problem problem = random_solvable_problem(seed, 400, 900);
    if (seed % 2 == 1) problem.cost.assign(problem.cost.size(), 1);
    const Result expected = solve_problem(problem, silent(Algorithm::dual_simplex));
    for (const int threads : {1, 3}) {
      Options options = silent(Algorithm::automatic, PresolveLevel::off);
      options.threads = threads;
      options.progress = [caller = std::this_thread::get_id()](const Progress&) {
        return std::this_thread::get_id() != caller;
      };
      const Result result = solve_problem(problem, options);
      ASSERT_EQ(result.exitflag, expected.exitflag);
      EXPECT_NE(result.algorithm, "auto");
      if (expected.exitflag != ExitFlag::optimal) continue;
      EXPECT_NEAR(result.fval, expected.fval, 1e-6 * std::abs(expected.fval));
    }
  }
}

// The callback holds up the interior point's thread alone.
TEST(AutoThreads, RepeatTheirBitsWhateverTheTiming) {
  std::set<std::string> winners;
  for (const Index rows : {150, 300, 600, 1200}) {
    for (const Index entries : {2, 5}) {
      const Problem problem = random_solvable_problem(rows, rows, 900, entries);
      Options options = silent(Algorithm::automatic, PresolveLevel::off);
      options.threads = 2;
      const Result first = solve_problem(problem, options);
      options.progress = [](const Progress&) {
        std::this_thread::sleep_for(std::chrono::milliseconds(2));
        return false;
      };
      const Result second = solve_problem(problem, options);
      EXPECT_EQ(first.exitflag, ExitFlag::optimal);
      EXPECT_EQ(first.algorithm, second.algorithm);
      EXPECT_EQ(first.x, second.x);
      winners.insert(first.algorithm);
    }
  }
  EXPECT_GT(winners.size(), 1);
}

TEST(AutoThreads, StopTogether) {
  Options options = silent(Algorithm::automatic, PresolveLevel::off);
  options.threads = 2;
  options.progress = [](const Progress&) { return true; };
  EXPECT_EQ(solve_problem(random_solvable_problem(1, 3000, 6000), options).exitflag,
            ExitFlag::interrupted);
}

}  // namespace
}  // namespace linprog::core
