#include "system/blas.h"

#include <gtest/gtest.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <thread>
#include <vector>

#include "system/openblas.h"
#include "system/workers.h"

namespace linprog::core {
namespace {

// Large enough for OpenBLAS to use its buffer, and its threads if it may.
bool multiplies_correctly(double entry) {
  constexpr int kOrder = 160;
  const std::vector<double> a(std::size_t{kOrder} * kOrder, entry);
  std::vector<double> c(a.size(), 1);
  blas_multiply(kOrder, kOrder, kOrder, -1, a.data(), kOrder, a.data(), kOrder, 2, c.data(),
                kOrder);
  return c == std::vector<double>(a.size(), 2 - kOrder * entry * entry);
}

TEST(Blas, LuCountsItsSwapsFromZero) {
  std::array<double, 4> a{1, 2, 3, 4};
  std::array<int, 2> swaps{};
  blas_factorize_lu(a.data(), swaps);
  EXPECT_EQ(swaps, (std::array{1, 1}));
  EXPECT_EQ(a, (std::array<double, 4>{2, 0.5, 4, 1}));
  blas_factorize_lu(a.data(), std::span(swaps).first(1));
  EXPECT_EQ(swaps[0], 0);
}

TEST(Blas, CholeskySolvesOrRefuses) {
  std::array<double, 4> a{4, 2, 2, 2};
  ASSERT_TRUE(blas_factorize_cholesky(a.data(), 2));
  std::array<double, 2> x{8, 6};
  blas_solve_cholesky(a.data(), x);
  EXPECT_EQ(x, (std::array<double, 2>{1, 2}));
  a = {1, 2, 2, 1};
  EXPECT_FALSE(blas_factorize_cholesky(a.data(), 2));
}

TEST(Blas, MoreThreadsThanOpenBlasHasBuffersTakeTurns) {
  testing::internal::CaptureStderr();
  Workers workers(140);
  workers.run(workers.start(), [](int member) { EXPECT_TRUE(multiplies_correctly(member)); });
  EXPECT_EQ(testing::internal::GetCapturedStderr(), "");
}

TEST(Blas, AChildForkedAmidCallsHasTheHostsSettingAndCanCall) {
  const int earlier = openblas_get_num_threads();
  openblas_set_num_threads(3);
  const int setting = openblas_get_num_threads();
  std::atomic<bool> is_over = false;
  const auto keep_calling = [&] {
    while (!is_over) EXPECT_TRUE(multiplies_correctly(2));
  };
  std::array callers{std::thread(keep_calling), std::thread(keep_calling)};
  for (int round = 0; round < 10; ++round) {
    EXPECT_TRUE(multiplies_correctly(1));
    const pid_t child = fork();
    if (child == 0) {
      alarm(120);
      _exit(openblas_get_num_threads() == setting && multiplies_correctly(3) ? 0 : 1);
    }
    int status = -1;
    waitpid(child, &status, 0);
    EXPECT_EQ(status, 0);
  }
  is_over = true;
  for (std::thread& caller : callers) caller.join();
  openblas_set_num_threads(earlier);
}

}  // namespace
}  // namespace linprog::core
