// What a solver that is built on this one needs: the tableau, bounds, other starts and batches.
#include <cmath>
#include <cstring>
#include <numeric>
#include <random>
#include <thread>

#include "capi/samples.h"

namespace linprog {
namespace {

// [A I] times x.
std::vector<double> times_variables(const Problem& problem, const std::vector<double>& x) {
  const std::int64_t n = problem.num_variables();
  std::vector<double> product(x.begin() + n, x.end());
  for (std::int64_t i = 0; i < problem.num_rows(); ++i) {
    for (std::int64_t j = 0; j < n; ++j) product[i] += problem.entry(i, j) * x[j];
  }
  return product;
}

void expect_a_true_tableau(const Problem& problem, Tableau tableau) {
  const std::int64_t m = problem.num_rows(), n = problem.num_variables();
  const std::vector<std::int64_t> basic = tableau.basic();
  for (std::int64_t j = 0; j < n + m; ++j) {
    std::vector<double> unit(n + m), spread(n + m);
    unit[j] = 1;
    const std::vector<double> column = tableau.column(j), own = times_variables(problem, unit);
    for (std::int64_t p = 0; p < m; ++p) {
      spread[basic[p]] = column[p];
      EXPECT_NEAR(tableau.row(p)[j], column[p], 1e-8 * (1 + std::abs(column[p])));
    }
    expect_near(times_variables(problem, spread), own);
    expect_near(tableau.solve(own), column);
  }
  std::vector<double> tiny(m);
  tiny[1] = 1e-30;
  const std::vector<double> y = tableau.solve_transposed(tiny), row = tableau.row(1);
  for (std::int64_t i = 0; i < m; ++i) EXPECT_NEAR(y[i] * 1e30, row[n + i], 1e-8);
}

TEST(Engine, TheTableauIsInTheCallersUnitsAtTheBasisOfAnyResult) {
  Problem problem = solvable(8, 12);
  problem.add_row({0, 1, 5}, {1000, 3e3, 500}, -1e6, 1e6).change_entry(0, 3, 0.001);
  const Result cold = problem.solve(quiet()), warm = problem.solve_again(cold, quiet());
  for (const Result& result : {cold, warm}) {
    for (const std::int64_t j : problem.tableau(result).basic()) {
      const Basis basis = result.basis().value_or(Basis{});
      EXPECT_EQ(j < 12 ? basis.variables[j] : basis.rows[j - 12], LINPROG_BASIC);
    }
    expect_a_true_tableau(problem, problem.tableau(result));
  }
  EXPECT_EQ(problem.solve_again(warm, quiet()).output().iterations, 0);
  problem.add_row({1, 2, 7}, {40, -3, 1}, 0, 1).add_row({0, 7}, {1, 1}, 0, 1);
  expect_a_true_tableau(problem, problem.tableau(warm));
  const std::vector<std::int8_t> all_basic(12, LINPROG_BASIC);
  problem.set_basis({all_basic, std::span(all_basic).first(11)});
  expect_a_true_tableau(problem, problem.tableau());
}

TEST(Engine, TheTableauRefusesWhatItCannotDo) {
  const Problem problem = first_example();
  linprog_tableau* out = nullptr;
  EXPECT_TRUE(
      is_refused(linprog_tableau_create(problem.handle(), nullptr, &out), "no start basis"));
  const Result interior = problem.solve(quiet("interior-point"));
  EXPECT_TRUE(is_refused(linprog_tableau_create(problem.handle(), interior.handle(), &out),
                         "has no basis"));
  Tableau tableau = problem.tableau(problem.solve(quiet()));
  std::array<double, 3> values{0, NAN, 0};
  EXPECT_TRUE(
      is_refused(linprog_tableau_get_row(tableau.handle(), 3, nullptr, nullptr), "position is 3"));
  EXPECT_TRUE(
      is_refused(linprog_tableau_get_column(tableau.handle(), 6, values.data()), "less than 6"));
  EXPECT_TRUE(is_refused(linprog_tableau_solve(tableau.handle(), values.data(), values.data()),
                         "b[1] is NaN"));
}

// A problem with bounded variables, its optimum, and the same problem with much tighter bounds.
struct Tightened {
  Problem problem = solvable(60, 90);
  Result before = problem.solve(quiet());

  explicit Tightened(bool maximize) {
    for (int j = 0; j < 90; ++j) {
      if (maximize) problem.change_cost(j, -problem.cost(j));
    }
    before = problem.set_maximize(maximize).set_constant(7).solve(quiet());
    for (int j = 0; j < 90; j += 6) {
      Problem trial = problem;
      const double x = before.x()[j];
      trial.change_bounds(j, std::min(problem.bounds(j).lower, x - 0.3), x - 0.3);
      if (x - 0.3 >= problem.bounds(j).lower && trial.solve(quiet()).is_optimal()) problem = trial;
    }
  }
};

TEST(Engine, ACutoffStopsTheDualSimplexWithABoundBeyondIt) {
  for (const bool maximize : {false, true}) {
    const Tightened node(maximize);
    const double sense = maximize ? -1 : 1;
    const Result whole = node.problem.solve_again(node.before, quiet());
    EXPECT_EQ(whole.dual_bound(), whole.fval());
    const double cutoff = 0.7 * node.before.fval() + 0.3 * whole.fval();
    const Options options = quiet().set("Cutoff", cutoff);
    const Result warm = node.problem.solve_again(node.before, options);
    EXPECT_LT(warm.output().iterations, whole.output().iterations);
    for (const Result& stopped : {warm, node.problem.solve(options)}) {
      EXPECT_EQ(stopped.exitflag(), ExitFlag::limit);
      EXPECT_NE(std::string(stopped.output().message).find("Cutoff"), std::string::npos);
      EXPECT_GT(sense * stopped.dual_bound(), sense * cutoff);
      EXPECT_LE(sense * stopped.dual_bound(), sense * whole.fval() + 1e-7);
      expect_same_optimum(node.problem.solve_again(stopped, quiet()).fval(), whole.fval());
    }
    const Options lenient = quiet().set("Cutoff", whole.fval() + sense * 1e-6);
    EXPECT_TRUE(node.problem.solve_again(node.before, lenient).is_optimal());
  }
}

TEST(Engine, TheDualBoundRisesWithTheLimitAndNeverPassesTheOptimum) {
  const Tightened node(false);
  const Result whole = node.problem.solve_again(node.before, quiet());
  double last = node.before.fval();
  for (int limit = 0; limit < whole.output().iterations / 2; ++limit) {
    const double bound =
        node.problem.solve_again(node.before, quiet().set("MaxIter", limit)).dual_bound();
    EXPECT_GE(bound, last - 1e-7) << limit;
    EXPECT_LE(bound, whole.fval() + 1e-7);
    last = bound;
  }
  EXPECT_GT(last, node.before.fval() + 1e-3);
  for (const char* algorithm : kAlgorithms) {
    const Result stopped = node.problem.solve(quiet(algorithm).set("MaxIter", 3));
    EXPECT_LE(stopped.dual_bound(), whole.fval() + 1e-7) << algorithm;
  }
}

TEST(Engine, VerdictsHaveTheirBoundsAndAFarkasVectorInRowOrder) {
  Problem problem({1, 1});
  problem.set_bounds({0, 0}).set_rows({{1, 1}, {1, 0}, {0, 2}}, {3, -inf, -inf}, {3, 1, 2});
  const Result infeasible = problem.solve(quiet());
  const auto y = infeasible.farkas_rows();
  ASSERT_EQ(y.size(), 3);
  expect_near(std::vector{y[0] / y[1], y[2] / y[1]}, {-1, 0.5});
  EXPECT_GT(y[1], 0);
  EXPECT_EQ(infeasible.dual_bound(), inf);
  EXPECT_GT(infeasible.seconds(), 0);
  EXPECT_EQ(problem.change_bounds(0, 1, 0).set_maximize().solve(quiet()).dual_bound(), -inf);
  EXPECT_EQ(Problem({1}).solve(quiet()).dual_bound(), -inf);
}

TEST(Engine, CrossoverStartsFromTheCallersPoint) {
  Problem problem = solvable(60, 90);
  for (int j = 0; j < 90; ++j) problem.change_cost(j, -problem.cost(j));
  problem.set_maximize();
  const Result interior = problem.solve(quiet("interior-point").set("Crossover", "off"));
  const Result cold = problem.solve(quiet());
  EXPECT_EQ(interior.crossover_iterations() + cold.crossover_iterations(), 0);
  const Result with = problem.solve_from_point(interior.x(), interior.shadow_prices(), quiet());
  const Result without = problem.solve_from_point(cold.x(), {}, quiet());
  const Result far = problem.solve_from_point(std::vector<double>(90, 1e3), {}, quiet());
  for (const Result& vertex : {with, without, far}) {
    EXPECT_TRUE(vertex.is_optimal() && vertex.basis());
    expect_same_optimum(vertex.fval(), cold.fval());
    EXPECT_EQ(vertex.crossover_iterations(), vertex.output().iterations);
  }
  EXPECT_LT(4 * with.output().iterations, cold.output().iterations);
  EXPECT_LT(4 * without.output().iterations, cold.output().iterations);
}

TEST(Engine, AnInteriorPointCountsTheIterationsOfItsCrossover) {
  Problem problem = solvable(60, 90);
  for (int j = 0; j < 90; ++j) problem.change_cost(j, 0);
  const Result vertex =
      problem.solve(quiet("interior-point").set("Crossover", "on").set("Presolve", "off"));
  EXPECT_GT(vertex.crossover_iterations(), 0);
  EXPECT_LT(vertex.crossover_iterations(), vertex.output().iterations);
}

TEST(Engine, AStoredBasisIsAStartWhateverWasSolvedSince) {
  Tightened node(false);
  const Problem parent = solvable(60, 90);
  const Basis stored = node.before.basis().value_or(Basis{});
  const Result child = node.problem.solve_again(node.before, quiet());
  const Result other = node.problem.add_row({0}, {1}, -1e3, 1e3).solve_again(child, quiet());
  for (const Result* earlier : {&child, &other, static_cast<const Result*>(nullptr)}) {
    const Result again = parent.solve_from_basis(stored, earlier, quiet());
    EXPECT_EQ(again.output().iterations, 0);
    expect_same_optimum(again.fval() + 7, node.before.fval());
  }
}

TEST(Engine, ADoubtAboutTheLastBitsNeedsNoRepair) {
  std::mt19937 random(1);
  std::normal_distribution<double> normal;
  Problem problem({0, 0, 0, 0, 0, 0, 1});  // Kelley's cuts on a squared distance
  problem.set_bounds({-3, -3, -3, -3, -3, -3, 0}, {3, 3, 3, 3, 3, 3, inf});
  std::array<double, 6> centre{};
  for (double& entry : centre) entry = normal(random);
  Result result = problem.solve(quiet());
  for (int round = 0; round < 60; ++round) {
    std::vector<double> cut(7, -1);
    double side = 0;
    for (int j = 0; j < 6; ++j) {
      const double gap = result.x()[j] - centre[j];
      cut[j] = 2 * gap;
      side += cut[j] * result.x()[j] - gap * gap;
    }
    result = problem.add_row({0, 1, 2, 3, 4, 5, 6}, cut, -inf, side).solve_again(result, quiet());
    ASSERT_STREQ(result.output().message, "Found an optimal solution.") << round;
  }
}

TEST(Batches, EachScenarioIsWhatASolveOfItsOwnGivesOnAnyThreads) {
  const Problem problem = solvable(30, 45);
  const Result base = problem.solve(quiet());
  std::vector<std::int64_t> variables(45);
  std::iota(variables.begin(), variables.end(), 0);
  std::vector<double> lower(base.x().begin(), base.x().end());
  for (double& bound : lower) bound += 0.5;
  const auto bounded = [&](int threads) {
    return problem.solve_bound_changes({}, variables, lower, {}, &base,
                                       quiet().set("Threads", threads), true);
  };
  const Batch serial = bounded(1), parallel = bounded(4);
  const Batch least =
      problem.solve_objectives({}, variables, std::vector<double>(45, 1), nullptr, quiet());
  EXPECT_EQ(least->x, nullptr);
  EXPECT_EQ(std::memcmp(serial->x, parallel->x, sizeof(double) * 45 * 45), 0);
  for (int j = 0; j < 45; ++j) {
    const Result alone =
        Problem(problem).change_bounds(j, lower[j], problem.bounds(j).upper).solve(quiet());
    ASSERT_EQ(parallel->exitflags[j], static_cast<int>(alone.exitflag())) << j;
    if (alone.is_optimal()) expect_same_optimum(parallel->fvals[j], alone.fval());
    EXPECT_EQ(parallel->x[46L * j] >= lower[j] - 1e-7, alone.is_optimal());
    Problem lowest = problem;
    for (int k = 0; k < 45; ++k) lowest.change_cost(k, k == j ? 1 : 0);
    const Result end = lowest.solve(quiet());
    ASSERT_EQ(least->exitflags[j], static_cast<int>(end.exitflag())) << j;
    if (end.is_optimal()) expect_same_optimum(least->fvals[j], end.fval());
  }
}

TEST(Batches, ObjectivesKeepTheSenseAndTheConstant) {
  const Problem problem = first_example().set_maximize().set_constant(1);
  const Batch batch = problem.solve_objectives({0, 4, 4, 5}, {0, 1, 2, 2, 1}, {5, 4, 3, 3, 1});
  expect_near({batch->fvals, 3}, {79, 1, 16});
  EXPECT_EQ(problem.solve_objectives({}, {}, {})->count, 0);
  EXPECT_THROW(problem.solve_objectives({}, {3}, {1}), Error);
  EXPECT_THROW(problem.solve_objectives({0, 2, 1}, {0}, {1}), Error);
  EXPECT_THROW(problem.solve_bound_changes({}, {0}, {NAN}, {}), Error);
}

TEST(Batches, AStopOrALimitHoldsForTheWholeCall) {
  const Problem problem = solvable(30, 45);
  const std::vector<std::int64_t> variables(200, 3);
  const std::vector<double> costs(200, 1);
  Options options = quiet().set("Threads", 3);
  options.on_progress([caller = std::this_thread::get_id()](const linprog_progress&) {
    EXPECT_EQ(std::this_thread::get_id(), caller);
    return true;
  });
  EXPECT_EQ(problem.solve_objectives({}, variables, costs, nullptr, options)->exitflags[199],
            LINPROG_EXIT_INTERRUPTED);
  const Batch late =
      problem.solve_objectives({}, variables, costs, nullptr, quiet().set("MaxTime", 0));
  EXPECT_EQ(late->exitflags[0], LINPROG_EXIT_LIMIT);
  EXPECT_TRUE(std::isnan(late->fvals[199]));
}

}  // namespace
}  // namespace linprog
