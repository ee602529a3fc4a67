// Problems and helpers for the tests that see the library as a client does.
#pragma once

#include <gtest/gtest.h>

#include <array>
#include <filesystem>
#include <string>

#include "linprog.hpp"
#include "support/problems.h"
#include "support/scratch_folder.h"

namespace linprog {

inline constexpr std::array<const char*, 7> kAlgorithms{
    "interior-point", "interior-point-legacy", "dual-simplex", "simplex", "active-set", "auto",
    "first-order"};

inline Options quiet(const std::string& algorithm = "dual-simplex") {
  return {{"Display", "off"}, {"Algorithm", algorithm}};
}

inline Problem from_core(const core::Problem& source) {
  const core::CscMatrix& a = source.matrix;
  using List = std::vector<std::int64_t>;
  Problem problem(source.cost);
  problem.set_bounds(source.lower, source.upper)
      .set_rows(Matrix::csc(a.rows, List(a.start.begin(), a.start.end()),
                            List(a.index.begin(), a.index.end()), a.value),
                source.row_lower, source.row_upper);
  return problem;
}

// x = (0, 15, 3), with the objective -78.
inline Problem first_example() { return from_core(core::readme_problem()); }

inline Problem solvable(int rows, int columns, std::uint32_t seed = 1) {
  return from_core(core::random_solvable_problem(seed, rows, columns));
}

// Its factor is dense enough for the interior point to share the work among threads.
inline Problem large_problem() { return from_core(core::random_solvable_problem(1, 700, 800, 12)); }

// Everything that a handle holds, bit for bit.
inline std::string bytes_of(const Problem& problem) {
  return detail::make_text(linprog_problem_serialize, problem.handle());
}
inline std::string bytes_of(const Result& result) {
  return detail::make_text(linprog_result_serialize, result.handle());
}

inline void expect_near(std::span<const double> actual, const std::vector<double>& expected) {
  ASSERT_EQ(actual.size(), expected.size());
  for (std::size_t k = 0; k < actual.size(); ++k) EXPECT_NEAR(actual[k], expected[k], 1e-5) << k;
}

inline void expect_same_optimum(double actual, double expected) {
  EXPECT_NEAR(actual, expected, 1e-6 * (1 + std::abs(expected)));
}

inline testing::AssertionResult is_refused(linprog_status status, const std::string& text,
                                           linprog_status expected = LINPROG_ERROR_ARGUMENT) {
  const std::string message = linprog_last_error();
  if (status == expected && message.find(text) != std::string::npos) {
    return testing::AssertionSuccess();
  }
  return testing::AssertionFailure() << "status " << status << ": " << message;
}

}  // namespace linprog
