#include <gtest/gtest.h>
#include "scaling/simplex_scaling.h"
#include "support/problems.h"

namespace linprog::core {
namespace {

TEST(Scaling, EvensOutTheEntriesAndLosesNoDigit) {
  const Problem problem =
      dense_problem({3e-9, 1e-3}, {{1, {1e-6, 0.3}, 2}, {-kInfinity, {7, 1e7}, 1e8}});
  const Scaling scaling = choose_scaling(problem);
  for (const double entry : scaling.apply(problem).matrix.value) {
    EXPECT_GT(entry, 0.1);
    EXPECT_LT(entry, 2);
  }
  Solution original;
  original.x = {0.1, 1.0 / 3};
  original.y = {-0.7, 1e-5};
  Solution there_and_back = original;
  scaling.scale(there_and_back);
  EXPECT_NE(there_and_back.x, original.x);
  scaling.unscale(there_and_back);
  EXPECT_EQ(there_and_back.x, original.x);
  EXPECT_EQ(there_and_back.y, original.y);
}

TEST(SimplexScaling, UsesGeometricMeansOnlyWhereTheyClearlyHelp) {
  const Problem even = dense_problem({1, 1}, {{0, {30, 20}, 1}, {0, {1, 0.5}, 1}});
  EXPECT_EQ(choose_simplex_scaling(even).row, choose_scaling(even, false).row);
  const Problem uneven =
      dense_problem({1, 1, 1}, {{0, {1e6, 1, 0}, 1}, {0, {0, 1, 1}, 1}, {0, {1e6, 0, 1}, 1}});
  EXPECT_EQ(choose_simplex_scaling(uneven).row, choose_scaling(uneven).row);
}

}  // namespace
}  // namespace linprog::core
