#include <gtest/gtest.h>
#include "simplex/shared/line_search.h"
#include "simplex/shared/merit_board.h"
#include "simplex/shared/stall_watch.h"

namespace linprog::core {
namespace {

TEST(LineSearch, PassesBreakpointsUntilTheSlopeIsSpent) {
  LineSearch search;
  search.start(10, 1e-7);
  for (const Index id : {5, 1, 4, 2, 3}) search.add(id, id, 1, 3);
  EXPECT_EQ(search.finish().value_or(Breakpoint{}).id, 4);
  EXPECT_EQ(search.passed().size(), 3U);

  search.start(10, 1e-7);
  search.add(1, 1, 1, 9);
  EXPECT_FALSE(search.finish());
}

TEST(LineSearch, TakesTheLargestPivotWithinTheTolerance) {
  LineSearch search;
  search.start(1, 1e-7);
  search.add(1, 0, 1e-6);
  search.add(2, 0.01, 1);
  search.add(3, 50, 100);
  EXPECT_EQ(search.finish().value_or(Breakpoint{}).id, 2);
  EXPECT_TRUE(search.passed().empty());
}

TEST(CycleWatch, KnowsABasisThatComesBackInAnyOrder) {
  CycleWatch watch;
  for (Index k = 0; k < 1000; ++k) EXPECT_FALSE(watch.has_seen({k, 5000 - k}));
  int returns = 0;
  for (Index k = 0; k < 1000; ++k) {
    returns += watch.has_seen(k % 2 == 0 ? Indices{k % 5, 9} : Indices{9, k % 5}) ? 1 : 0;
  }
  EXPECT_GT(returns, 100);
}

TEST(StallWatch, BreaksCyclesWhoseStepsLookLikeProgress) {
  const auto steps_to_perturbation = [](int period_of_progress) {
    StallWatch watch(100, 200);
    int steps = 1;
    while (!watch.calls_for_perturbation(steps % period_of_progress != 0)) ++steps;
    return steps;
  };
  EXPECT_EQ(steps_to_perturbation(1000), 100);
  EXPECT_EQ(steps_to_perturbation(10), 124);
  EXPECT_EQ(steps_to_perturbation(1), 2000);
}

TEST(MeritBoard, FollowsItsBestCandidate) {
  MeritBoard board(1000);
  EXPECT_FALSE(board.best());
  board.set(3, 1e-20);
  board.set(999, 1e20);
  EXPECT_EQ(board.best(), 999);
  board.set(999, 0);
  EXPECT_EQ(board.best(), 3);
}

}  // namespace
}  // namespace linprog::core
