#include "ipm/kkt/newton_system.h"

#include <algorithm>
#include <numeric>
#include <string>

#include <gtest/gtest.h>

#include "ipm/kkt/form_search.h"
#include "ipm/kkt/reduced_system.h"
#include "ipm/kkt/sherman_morrison.h"
#include "sparse/vector_ops.h"
#include "support/grids.h"
#include "support/problems.h"

namespace linprog::core {
namespace {

Workers one_thread(1);

Vector wave(Index count, double low, double high) {
  Vector values(count);
  for (Index k = 0; k < count; ++k) values[k] = low + (high - low) * (k * 37 % 101) / 100;
  return values;
}

struct Solved {
  Vector u, v;
  double residual;
};

Solved solve_sample(NewtonSystem& system, const CscMatrix& a, double regularization = 1e-3) {
  Monitor monitor;
  const Vector g_diagonal = wave(a.columns(), 0.1, 10);
  const Vector r_diagonal(a.rows, regularization);
  system.factorize({g_diagonal, r_diagonal}, monitor);
  const Vector f = wave(a.columns(), -1, 1);
  const Vector g = multiply(a, wave(a.columns(), -2, 1));
  Solved solved{f, g, 0};
  system.solve(solved.u, solved.v);
  Vector columns = multiply_transposed(a, solved.v);
  for (Index j = 0; j < a.columns(); ++j) columns[j] -= g_diagonal[j] * solved.u[j] + f[j];
  Vector rows = multiply(a, solved.u);
  for (Index i = 0; i < a.rows; ++i) rows[i] += regularization * solved.v[i] - g[i];
  solved.residual = norm_2(columns) + norm_2(rows);
  return solved;
}

std::unique_ptr<NewtonSystem> reduced_system(const CscMatrix& a, Indices border, FactorKind kind,
                                             Workers& workers = one_thread,
                                             BadPivot bad_pivot = BadPivot::lift) {
  Monitor monitor;
  const CscMatrix rows = transpose(a);
  Reduction reduction(a, std::move(border));
  EXPECT_TRUE(reduction.analyze_within(kInfinity, a, rows, monitor));
  return make_reduced_system(a, rows, reduction, bad_pivot, workers, monitor, kind);
}

std::unique_ptr<NewtonSystem> choose(const CscMatrix& a, FactorLimits limits, Monitor& monitor) {
  return choose_newton_system(a, transpose(a), limits, one_thread, monitor);
}

CscMatrix with_dense_columns(CscMatrix a, Index count) {
  for (Index d = 0; d < count; ++d) {
    for (Index i = d; i < a.rows; i += 2) a.push(i, 1 + (i * (d + 3) % 7));
    a.close_column();
  }
  return a;
}

// Collects what a choice of Newton system says about itself.
class Diagnosed {
 public:
  Diagnosed() {
    options_.diagnostics = true;
    options_.log = [this](const std::string& line) { text_ += line; };
    monitor = Monitor(options_);
  }
  bool says(const char* part) const { return text_.find(part) != std::string::npos; }

  Monitor monitor;

 private:
  Options options_;
  std::string text_;
};

TEST(NewtonSystem, BothFactorizationsSolveTheNormalEquations) {
  for (const CscMatrix& a : {grid_matrix(12), random_solvable_problem(1, 500, 900).matrix}) {
    for (const FactorKind kind : {FactorKind::own, FactorKind::cholmod}) {
      EXPECT_LT(solve_sample(*reduced_system(a, {}, kind), a).residual, 1e-8);
    }
  }
}

TEST(NewtonSystem, AnyBorderGivesTheSameSolution) {
  const CscMatrix a = random_solvable_problem(2, 200, 400).matrix;
  for (const Index step : {1, 3, 50}) {
    Indices border;
    for (Index j = 0; j < a.columns(); j += step) border.push_back(j);
    EXPECT_LT(solve_sample(*reduced_system(a, border, FactorKind::own), a).residual, 1e-7);
  }
}

TEST(NewtonSystem, GoesPastThePivotsOfDependentRows) {
  const CscMatrix a = grid_matrix(5);  // its rows add up to zero
  for (const FactorKind kind : {FactorKind::own, FactorKind::cholmod}) {
    for (const BadPivot bad_pivot : {BadPivot::lift, BadPivot::drop}) {
      EXPECT_LT(
          solve_sample(*reduced_system(a, {}, kind, one_thread, bad_pivot), a, 1e-30).residual,
          1e-9);
    }
  }
}

// A grid has subtrees and wide panels. The long strip has batches, in its border.
TEST(NewtonSystem, ThreadsLeaveTheBitsAsTheyAre) {
  CscMatrix strip;
  strip.rows = 20'000;
  for (Index i = 0; i < strip.rows; ++i) {
    strip.push(i, 2);
    if (i % 50 != 49) strip.push(i + 1, -1);
    strip.close_column();
  }
  Indices border(12);
  std::iota(border.begin(), border.end(), strip.columns());
  for (const auto& [a, its_border] :
       {std::pair{grid_matrix(22), Indices{}}, std::pair{with_dense_columns(strip, 12), border}}) {
    const Solved alone = solve_sample(*reduced_system(a, its_border, FactorKind::own), a);
    EXPECT_LT(alone.residual, 1e-4);
    for (const int threads : {2, 3, 16}) {
      Workers workers(threads);
      const auto system = reduced_system(a, its_border, FactorKind::own, workers);
      for (int round = 0; round < 2; ++round) EXPECT_EQ(solve_sample(*system, a).v, alone.v);
    }
  }
}

TEST(NewtonSystem, ADenseFactorIsRoughUntilItIsSharpened) {
  const CscMatrix a = random_solvable_problem(3, 900, 1800).matrix;
  const auto system = reduced_system(a, {}, FactorKind::fastest);
  const Solved rough = solve_sample(*system, a);
  EXPECT_TRUE(system->is_rough());
  EXPECT_GT(rough.residual, 1e-7);
  EXPECT_LT(rough.residual, 1e-1);
  Workers three(3);
  EXPECT_EQ(solve_sample(*reduced_system(a, {}, FactorKind::fastest, three), a).v, rough.v);
  system->sharpen();
  EXPECT_LT(solve_sample(*system, a).residual, 1e-8);
  EXPECT_FALSE(system->is_rough());
}

TEST(NewtonSystem, PivotsBeyondTheRangeOfFloatsEndTheRoughStart) {
  const CscMatrix a = random_solvable_problem(3, 900, 1800).matrix;
  const auto system = reduced_system(a, {}, FactorKind::fastest);
  ASSERT_TRUE(system->is_rough());
  EXPECT_LT(solve_sample(*system, a, 1e60).residual, 1e-8);
  EXPECT_FALSE(system->is_rough());
}

TEST(NewtonSystem, DenseColumnsGoToTheAugmentedSystem) {
  const CscMatrix a = with_dense_columns(grid_matrix(10), 3);
  Diagnosed diagnosed;
  const auto system = choose(a, {}, diagnosed.monitor);
  EXPECT_TRUE(diagnosed.says("augmented system of order 1003 with 3 dense columns"));
  EXPECT_LT(solve_sample(*system, a).residual, 1e-6);
}

TEST(NewtonSystem, ATallMatrixGetsTheDualSystem) {
  CscMatrix slacks;
  slacks.rows = 2000;
  for (Index i = 0; i < slacks.rows; ++i) {
    slacks.push(i, 1);
    slacks.close_column();
  }
  const CscMatrix a = with_dense_columns(slacks, 6);
  Diagnosed diagnosed;
  const auto system = choose(a, {}, diagnosed.monitor);
  EXPECT_TRUE(diagnosed.says("normal equations of order 6"));
  EXPECT_LT(solve_sample(*system, a).residual, 1e-7);
}

TEST(NewtonSystem, ShermanMorrisonGivesWayToLdlWhenItFails) {
  const CscMatrix a = with_dense_columns(grid_matrix(9), 2);
  Diagnosed diagnosed;
  const auto system = make_sherman_morrison_system(a, transpose(a), one_thread, diagnosed.monitor);
  EXPECT_TRUE(diagnosed.says("Sherman-Morrison formula"));
  EXPECT_LT(solve_sample(*system, a).residual, 1e-5);
  EXPECT_FALSE(diagnosed.says("going on with LDL'"));
  // Without regularisation the sparse columns alone are singular.
  solve_sample(*system, a, 1e-30);
  EXPECT_TRUE(diagnosed.says("going on with LDL'"));
  EXPECT_LT(solve_sample(*system, a).residual, 1e-5);
}

TEST(NewtonSystem, RefusesAFactorBeyondItsLimits) {
  Monitor monitor;
  const CscMatrix expander = scattered_matrix(50'000, 1);
  EXPECT_THROW(choose(expander, limits_of_memory_and_time(expander), monitor), FactorTooLarge);
  const CscMatrix grid = grid_matrix(12);
  EXPECT_THROW(choose(grid, {.nonzeros = 2e4}, monitor), FactorTooLarge);
  EXPECT_THROW(choose(grid, {.flops = 1e6}, monitor), FactorTooLarge);
  EXPECT_NO_THROW(choose(grid, {.nonzeros = 1e5, .flops = 1e7}, monitor));
}

}  // namespace
}  // namespace linprog::core
