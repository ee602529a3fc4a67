#include "system/workers.h"

#include <stdexcept>

#include <gtest/gtest.h>

namespace linprog::core {
namespace {

TEST(Workers, DoEachTaskOnceAndTheFirstOnTheOwnersThread) {
  for (const int threads : {1, 2, 3, 16}) {
    Workers workers(threads);
    for (int count = 0; count < 200; ++count) {
      std::vector<int> calls(count, 0);
      std::thread::id first = std::this_thread::get_id();
      workers.run(count, [&](int task) {
        ++calls[task];
        if (task == 0) first = std::this_thread::get_id();
      });
      ASSERT_EQ(calls, std::vector<int>(count, 1));
      ASSERT_EQ(first, std::this_thread::get_id());
    }
  }
}

TEST(Workers, PassOnAnExceptionAndGoOnWorking) {
  Workers workers(3);
  const auto fail = [](int task) {
    if (task == 7) throw std::runtime_error("seven");
  };
  EXPECT_THROW(workers.run(9, fail), std::runtime_error);
  std::atomic<int> sum = 0;
  workers.run(9, [&](int task) { sum += task; });
  EXPECT_EQ(sum, 36);
}

TEST(Workers, LeaveTakenCoresAloneUntilTheyAreGivenBack) {
  std::atomic<int> taken = 1;
  Workers workers(2, &taken);
  const std::thread::id owner = std::this_thread::get_id();
  workers.run(50, [&](int) { EXPECT_EQ(std::this_thread::get_id(), owner); });
  taken = 0;
  std::atomic<bool> has_helped = false;
  workers.run(2, [&](int task) {
    if (task == 1) has_helped = true;
    while (!has_helped) std::this_thread::yield();
  });
  EXPECT_TRUE(has_helped);
}

}  // namespace
}  // namespace linprog::core
