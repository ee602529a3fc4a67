#include <functional>
#include <numeric>
#include <random>
#include <thread>

#include <gtest/gtest.h>

#include "solve/solve.h"
#include "support/problems.h"

namespace linprog::core {
namespace {

Options silent_dual_simplex() {
  Options options;
  options.algorithm = Algorithm::dual_simplex;
  options.display = Display::off;
  return options;
}

// A model that is changed at random, with the keys that the C functions would give it.
class ChangingModel {
 public:
  explicit ChangingModel(Problem problem) {
    model.problem = std::move(problem);
    model.column_keys.resize(model.problem.columns());
    model.row_keys.resize(model.problem.rows());
    std::iota(model.column_keys.begin(), model.column_keys.end(), 0);
    std::iota(model.row_keys.begin(), model.row_keys.end(), 0);
  }

  void change_cost() { model.problem.cost[any_column()] += 2 * uniform() - 1; }
  void change_bounds() {
    const Index j = any_column();
    model.problem.lower[j] = -3 * uniform();
    model.problem.upper[j] = uniform() < 0.2 ? model.problem.lower[j] : 3 * uniform();
  }
  void change_sides() {
    const Index i = any_row();
    model.problem.row_lower[i] -= uniform();
    model.problem.row_upper[i] =
        std::max(model.problem.row_upper[i] - 0.1, model.problem.row_lower[i]);
  }
  void change_entry() {
    Vector& values = model.problem.matrix.value;
    values[random_() % values.size()] *= uniform() < 0.1 ? 100 : 1.1;
  }
  void add_column() {
    Problem& problem = model.problem;
    problem.matrix.push(any_row(), 1 + 50 * uniform());
    problem.matrix.close_column();
    problem.cost.push_back(-uniform());
    problem.lower.push_back(0);
    problem.upper.push_back(1);
    model.column_keys.push_back(next_key_++);
  }
  void add_row() {
    CscMatrix rows = transpose(model.problem.matrix);
    rows.push(any_column(), 1 + 50 * uniform());
    rows.close_column();
    model.problem.matrix = transpose(rows);
    model.problem.row_lower.push_back(-kInfinity);
    model.problem.row_upper.push_back(50 * uniform());
    model.row_keys.push_back(next_key_++);
  }
  void delete_column() { erase_column(any_column()); }
  void delete_row() { erase_row(any_row()); }
  void erase_column(Index j) {
    Problem& problem = model.problem;
    problem.matrix = without_column(problem.matrix, j);
    erase_from(j, problem.cost, problem.lower, problem.upper, model.column_keys);
  }
  void erase_row(Index i) {
    Problem& problem = model.problem;
    problem.matrix = transpose(without_column(transpose(problem.matrix), i));
    erase_from(i, problem.row_lower, problem.row_upper, model.row_keys);
  }

  Model model;

 private:
  double uniform() { return std::uniform_real_distribution<double>()(random_); }
  Index any_row() { return static_cast<Index>(random_() % model.problem.rows()); }
  Index any_column() { return static_cast<Index>(random_() % model.problem.columns()); }

  template <class... Lists>
  static void erase_from(Index position, Lists&... lists) {
    (lists.erase(lists.begin() + position), ...);
  }
  static CscMatrix without_column(CscMatrix a, Index j) {
    const Index size = a.column_size(j);
    for (Index k = 0; k < size; ++k) erase_from(a.start[j], a.index, a.value);
    erase_from(j, a.start);
    for (Index later = j; later < size_of(a.start); ++later) a.start[later] -= size;
    return a;
  }

  std::mt19937 random_{1};
  std::int64_t next_key_ = 1'000'000;
};

using Change = void (ChangingModel::*)();
const std::vector<Change> kChanges{&ChangingModel::change_cost,   &ChangingModel::change_bounds,
                                   &ChangingModel::change_sides,  &ChangingModel::change_entry,
                                   &ChangingModel::add_column,    &ChangingModel::add_row,
                                   &ChangingModel::delete_column, &ChangingModel::delete_row};

void expect_same_verdict(const Result& warm, const Result& cold) {
  const auto verdict = [](const Result& result) {
    return result.exitflag == ExitFlag::both_infeasible ? ExitFlag::infeasible : result.exitflag;
  };
  ASSERT_EQ(verdict(warm), verdict(cold));
  if (cold.exitflag == ExitFlag::optimal) {
    EXPECT_NEAR(warm.fval, cold.fval, 1e-7 * (1 + std::abs(cold.fval)));
  }
}

TEST(SolveAgain, TakesFewPivotsAfterEachKindOfChange) {
  const Options options = silent_dual_simplex();
  for (size_t kind = 0; kind < kChanges.size(); ++kind) {
    SCOPED_TRACE(kind);
    ChangingModel changing(random_solvable_problem(1, 80, 140));
    Result warm = solve(changing.model, options);
    std::int64_t warm_iterations = 0, cold_iterations = 0;
    for (int round = 0; round < 20; ++round) {
      std::invoke(kChanges[kind], changing);
      warm = solve_again(changing.model, options, warm);
      const Result cold = solve(changing.model, options);
      expect_same_verdict(warm, cold);
      warm_iterations += warm.iterations;
      cold_iterations += cold.iterations;
    }
    EXPECT_LT(4 * warm_iterations, cold_iterations);
  }
}

TEST(SolveAgain, FollowsMixedChangesThroughEveryVerdict) {
  const Options options = silent_dual_simplex();
  for (std::uint32_t seed = 0; seed < 20; ++seed) {
    ChangingModel changing(random_solvable_problem(seed, 15, 25));
    Result warm = solve(changing.model, options);
    for (size_t round = 0; round < 40; ++round) {
      std::invoke(kChanges[round % kChanges.size()], changing);
      if (round % 3 == seed % 3) continue;
      warm = solve_again(changing.model, options, warm);
      expect_same_verdict(warm, solve(changing.model, options));
    }
  }
}

TEST(SolveAgain, KeepsTheWarmStartWhenABindingRowOrABasicColumnGoes) {
  const Options options = silent_dual_simplex();
  for (const bool of_rows : {true, false}) {
    std::int64_t warm_iterations = 0, cold_iterations = 0;
    for (std::uint32_t seed = 0; seed < 20; ++seed) {
      ChangingModel changing(random_solvable_problem(seed, 80, 140));
      Result earlier = solve(changing.model, options);
      if (seed % 2 == 0) earlier = solve_again(changing.model, options, earlier);
      const auto& statuses = of_rows ? earlier.basis->rows : earlier.basis->columns;
      Index k = 0;
      while ((statuses[k] == BasisStatus::basic) == of_rows) ++k;
      of_rows ? changing.erase_row(k) : changing.erase_column(k);
      const Result warm = solve_again(changing.model, options, earlier);
      const Result cold = solve(changing.model, options);
      expect_same_verdict(warm, cold);
      warm_iterations += warm.iterations;
      cold_iterations += cold.iterations;
    }
    EXPECT_LT((of_rows ? 3 : 8) * warm_iterations, cold_iterations);
  }
}

TEST(SolveAgain, EndsAtAVertexWhenTheOldPointIsStillOptimalBetweenWiderBounds) {
  Model model;
  model.problem = readme_problem();
  model.problem.cost = {0, 0, 0};
  model.problem.lower = model.problem.upper = {1, 1, 1};
  Result result = solve(model, silent_dual_simplex());
  result = solve_again(model, silent_dual_simplex(), result);
  model.problem.lower = {-5, 0, -kInfinity};
  model.problem.upper = {5, kInfinity, kInfinity};
  result = solve_again(model, silent_dual_simplex(), result);
  ASSERT_EQ(result.exitflag, ExitFlag::optimal);
  for (Index j = 0; j < 3; ++j) {
    const BasisStatus status = result.basis->columns[j];
    if (status == BasisStatus::basic) continue;
    const Vector& bounds =
        status == BasisStatus::at_lower ? model.problem.lower : model.problem.upper;
    EXPECT_EQ((*result.x)[j], status == BasisStatus::at_zero ? 0 : bounds[j]) << j;
  }
}

// The first re-solve from a result finds the tableau that made it; a later one restores it.
TEST(SolveAgain, GivesTheSameBitsWhoeverHadTheTableauLast) {
  const Options options = silent_dual_simplex();
  ChangingModel changing(random_solvable_problem(5, 80, 140));
  Result earlier = solve(changing.model, options);
  for (size_t round = 0; round < 200; ++round) {
    std::invoke(kChanges[round % 5 == 4 ? round % 6 : round % 2], changing);
    Result first = solve_again(changing.model, options, earlier);
    Result second = solve_again(changing.model, options, earlier);
    ASSERT_EQ(first.x, second.x) << round;
    ASSERT_EQ(first.shadow_prices, second.shadow_prices) << round;
    ASSERT_EQ(first.iterations, second.iterations) << round;
    if (first.exitflag == ExitFlag::optimal) earlier = std::move(second);
  }
}

TEST(SolveAgain, NeedsNoPivotWithoutAChange) {
  const Model model = ChangingModel(random_solvable_problem(2, 80, 140)).model;
  Result result = solve(model, silent_dual_simplex());
  for (int round = 0; round < 3; ++round) {
    if (round == 2) result.warm_state.reset();
    result = solve_again(model, silent_dual_simplex(), result);
    EXPECT_EQ(result.exitflag, ExitFlag::optimal);
    EXPECT_EQ(result.iterations, 0);
  }
}

TEST(SolveAgain, AcceptsAnEmptyOrUnrelatedResult) {
  Options options;
  options.display = Display::off;
  Model model;
  model.problem = readme_problem();
  const Result first = solve_again(model, options, Result{});
  EXPECT_NEAR(first.fval, -78, 1e-9);
  EXPECT_EQ(first.algorithm, "dual-simplex");

  const Model other = ChangingModel(random_solvable_problem(3, 30, 50)).model;
  const Result second = solve_again(other, options, solve_again(model, options, first));
  expect_same_verdict(second, solve(other, silent_dual_simplex()));
  EXPECT_NEAR(solve_again(model, options, second).fval, -78, 1e-9);
}

TEST(SolveAgain, OneResultSeedsManyThreadsWithTheBitsOfASerialRun) {
  const Options options = silent_dual_simplex();
  ChangingModel changing(random_solvable_problem(4, 80, 140));
  const Result shared = solve(changing.model, options), own = solve(changing.model, options);
  std::vector<Model> scenarios;
  for (int k = 0; k < 8; ++k) {
    changing.change_bounds();
    if (k == 5) changing.change_entry();
    scenarios.push_back(changing.model);
  }
  std::vector<Result> results(scenarios.size());
  std::vector<std::thread> threads;
  threads.reserve(scenarios.size());
  for (size_t k = 0; k < scenarios.size(); ++k) {
    threads.emplace_back([&, k] { results[k] = solve_again(scenarios[k], options, shared); });
  }
  for (std::thread& thread : threads) thread.join();
  for (size_t k = scenarios.size(); k-- > 0;) {
    EXPECT_EQ(results[k].x, solve_again(scenarios[k], options, own).x);
  }
}

}  // namespace
}  // namespace linprog::core
