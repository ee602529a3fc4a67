#include <gtest/gtest.h>

#include <algorithm>
#include <functional>

#include "analysis/infeasible_subset.h"
#include "analysis/ranging.h"
#include "model/error.h"
#include "solve/solve.h"
#include "support/problems.h"

namespace linprog::core {
namespace {

constexpr double kInf = kInfinity;
using Sides = std::vector<ConflictSide>;

Model model_of(Problem problem) {
  Model model;
  model.problem = std::move(problem);
  return model;
}

Options options_for(Algorithm algorithm) {
  Options options;
  options.algorithm = algorithm;
  options.display = Display::off;
  return options;
}

const Options kSimplex = options_for(Algorithm::dual_simplex);
const Options kInterior = options_for(Algorithm::interior_point);

ErrorKind kind_of_error(const std::function<void()>& call) {
  try {
    call();
  } catch (const Error& error) {
    return error.kind();
  }
  return ErrorKind::internal;
}

void expect_intervals(const Intervals& actual, const Vector& from, const Vector& to) {
  ASSERT_EQ(actual.from.size(), from.size());
  for (size_t k = 0; k < from.size(); ++k) {
    EXPECT_DOUBLE_EQ(actual.from[k], from[k]) << "position " << k;
    EXPECT_DOUBLE_EQ(actual.to[k], to[k]) << "position " << k;
  }
}

// The Wyndor Glass problem of Hillier and Lieberman: max 3x + 5y.
TEST(Ranging, GivesTheTextbookRangesOfAMaximisation) {
  Model model = model_of(
      dense_problem({-3, -5}, {{-kInf, {1, 0}, 4}, {-kInf, {0, 2}, 12}, {-kInf, {3, 2}, 18}}));
  model.maximize = true;
  for (const Options& options : {kSimplex, kInterior}) {
    const Ranging ranging = compute_ranging(model, options, solve(model, options));
    expect_intervals(ranging.cost, {0, 2}, {7.5, kInf});
    expect_intervals(ranging.row_upper, {2, 6, 12}, {kInf, 18, 24});
    expect_intervals(ranging.row_lower, {-kInf, -kInf, -kInf}, {2, 12, 18});
    expect_intervals(ranging.lower, {-kInf, -kInf}, {2, 6});
    expect_intervals(ranging.upper, {2, 6}, {kInf, kInf});
  }
}

bool stays_optimal(Model model, const Basis& basis) {
  model.start_basis = basis;
  const Result result = solve(model, kSimplex);
  if (result.exitflag != ExitFlag::optimal || result.iterations > 0) return false;
  const auto same = [](const auto& before, const auto& after, const Vector& lower,
                       const Vector& upper) {
    for (size_t k = 0; k < before.size(); ++k) {
      if (before[k] != after[k] && lower[k] != upper[k]) return false;
    }
    return true;
  };
  const Problem& problem = model.problem;
  return same(basis.columns, result.basis->columns, problem.lower, problem.upper) &&
         same(basis.rows, result.basis->rows, problem.row_lower, problem.row_upper);
}

// Sets each of the numbers, and its twin if the two are equal, just inside and just outside.
void expect_sharp(const Model& model, const Basis& basis, const Intervals& intervals,
                  Vector Problem::*numbers, Vector Problem::*twins = nullptr) {
  constexpr double kStep = 1e-3;
  for (size_t k = 0; k < intervals.from.size(); ++k) {
    const auto holds_at = [&](double value) {
      Model changed = model;
      Problem& problem = changed.problem;
      if (twins != nullptr && (problem.*twins)[k] == (problem.*numbers)[k]) {
        (problem.*twins)[k] = value;
      }
      (problem.*numbers)[k] = value;
      return stays_optimal(changed, basis);
    };
    const double from = intervals.from[k];
    const double to = intervals.to[k];
    const double inside = std::min(kStep, (to - from) / 2);
    EXPECT_TRUE(holds_at(std::isinf(from) ? std::min(to, 0.0) - 1e3 : from + inside)) << k;
    EXPECT_TRUE(holds_at(std::isinf(to) ? std::max(from, 0.0) + 1e3 : to - inside)) << k;
    EXPECT_TRUE(std::isinf(from) || !holds_at(from - kStep)) << k;
    EXPECT_TRUE(std::isinf(to) || !holds_at(to + kStep)) << k;
  }
}

TEST(Ranging, TheBasisHoldsJustInsideEachRangeAndNotJustOutside) {
  int checked = 0;
  for (std::uint32_t seed = 0; seed < 150 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    const Model model = model_of(random_problem(seed, 7));
    const Options& options = seed % 2 == 0 ? kSimplex : kInterior;
    const Result result = solve(model, options);
    if (result.exitflag != ExitFlag::optimal) continue;
    const Ranging ranging = compute_ranging(model, options, result);
    const Basis& basis = ranging.basis;
    // A free nonbasic variable changes its status as soon as it is given a bound.
    if (std::count(basis.columns.begin(), basis.columns.end(), BasisStatus::at_zero) > 0) continue;
    if (std::count(basis.rows.begin(), basis.rows.end(), BasisStatus::at_zero) > 0) continue;
    expect_sharp(model, basis, ranging.cost, &Problem::cost);
    expect_sharp(model, basis, ranging.lower, &Problem::lower, &Problem::upper);
    expect_sharp(model, basis, ranging.upper, &Problem::upper, &Problem::lower);
    expect_sharp(model, basis, ranging.row_lower, &Problem::row_lower, &Problem::row_upper);
    expect_sharp(model, basis, ranging.row_upper, &Problem::row_upper, &Problem::row_lower);
    ++checked;
  }
  EXPECT_GT(checked, 50);
}

TEST(Ranging, RefusesAResultThatIsNotOptimalAndObeysAStop) {
  const Model model = model_of(readme_problem());
  EXPECT_EQ(kind_of_error([&] { compute_ranging(model, kSimplex, Result{}); }),
            ErrorKind::argument);
  Options stopping = kSimplex;
  stopping.progress = [](const Progress&) { return true; };
  EXPECT_EQ(kind_of_error([&] { compute_ranging(model, stopping, solve(model, kSimplex)); }),
            ErrorKind::limit);
}

bool is_satisfiable(Problem problem, const InfeasibleSubset& subset) {
  const auto keep = [](const Sides& sides, Vector& lower, Vector& upper) {
    for (size_t k = 0; k < sides.size(); ++k) {
      if (sides[k] != ConflictSide::lower) lower[k] = -kInf;
      if (sides[k] != ConflictSide::upper) upper[k] = kInf;
    }
  };
  keep(subset.rows, problem.row_lower, problem.row_upper);
  keep(subset.columns, problem.lower, problem.upper);
  problem.cost.assign(problem.cost.size(), 0);
  return solve(model_of(problem), kSimplex).exitflag == ExitFlag::optimal;
}

TEST(InfeasibleSubset, NamesTheSidesThatConflict) {
  const Model model = model_of(
      dense_problem({1, 1, 1}, {{-kInf, {1, 1, 1}, 100}, {5, {1, 1, 0}, 5}, {-kInf, {0, 1, -1}, 0}},
                    {}, {2, kInf, 2}));
  const InfeasibleSubset subset = find_infeasible_subset(model, kSimplex, solve(model, kSimplex));
  using enum ConflictSide;
  EXPECT_EQ(subset.rows, (Sides{none, lower, upper}));
  EXPECT_EQ(subset.columns, (Sides{upper, none, upper}));
  EXPECT_TRUE(subset.irreducible);
}

TEST(InfeasibleSubset, IsInfeasibleAndNeedsEachMember) {
  int checked = 0;
  for (std::uint32_t seed = 0; seed < 1500; ++seed) {
    const Model model = model_of(random_problem(seed, 16));
    const Options& options = seed % 2 == 0 ? kSimplex : kInterior;
    const Result result = solve(model, options);
    if (!result.farkas) continue;
    InfeasibleSubset subset = find_infeasible_subset(model, options, result);
    ASSERT_TRUE(subset.irreducible) << "seed " << seed;
    ASSERT_FALSE(is_satisfiable(model.problem, subset)) << "seed " << seed;
    for (Sides* sides : {&subset.rows, &subset.columns}) {
      for (ConflictSide& side : *sides) {
        const ConflictSide member = std::exchange(side, ConflictSide::none);
        ASSERT_TRUE(member == side || is_satisfiable(model.problem, subset)) << "seed " << seed;
        side = member;
      }
    }
    ++checked;
  }
  EXPECT_GT(checked, 100);
}

TEST(InfeasibleSubset, CrossedBoundsAreAConflictOfTheirOwn) {
  const Model model = model_of(dense_problem({1, 1}, {{1, {1, 1}, 2}}, {0, 3}, {1, 2}));
  const InfeasibleSubset subset = find_infeasible_subset(model, kSimplex, solve(model, kSimplex));
  EXPECT_EQ(subset.columns, (Sides{ConflictSide::none, ConflictSide::both}));
  EXPECT_EQ(subset.rows, Sides{ConflictSide::none});
}

TEST(InfeasibleSubset, AfterAStopIsInfeasibleButNotMarkedIrreducible) {
  const Model model = model_of(dense_problem({1, 1}, {{3, {1, 1}, kInf}}, {}, {1, 1}));
  Options hurried = kSimplex;
  hurried.max_time = 0;
  const InfeasibleSubset subset = find_infeasible_subset(model, hurried, solve(model, kSimplex));
  EXPECT_FALSE(subset.irreducible);
  EXPECT_FALSE(is_satisfiable(model.problem, subset));
}

TEST(InfeasibleSubset, RefusesAFeasibleProblemAndAnotherProblemsResult) {
  const Model feasible = model_of(dense_problem({1, 1}, {{1, {1, 1}, kInf}}, {}, {1, 1}));
  const Model infeasible = model_of(dense_problem({1, 1}, {{3, {1, 1}, kInf}}, {}, {1, 1}));
  for (const Model* solved : {&feasible, &infeasible}) {
    const Result result = solve(*solved, kSimplex);
    EXPECT_EQ(kind_of_error([&] { find_infeasible_subset(feasible, kSimplex, result); }),
              ErrorKind::argument);
  }
}

}  // namespace
}  // namespace linprog::core
