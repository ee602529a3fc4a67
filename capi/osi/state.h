// What an OsiLinprogSolverInterface holds. Osi hands out pointers into arrays, which its clients
// keep while they change bounds and solve, so all of them are mirrored here.
#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "CoinError.hpp"
#include "CoinPackedMatrix.hpp"
#include "linprog.hpp"

namespace linprog {

// The columns, or the rows. The slack of a row is its activity here, as in linprog.
struct OsiAxis {
  std::vector<double> lower, upper;
  std::vector<double> value, price;  // x and reduced costs, or activities and row prices
  std::vector<std::int8_t> status;   // where the next solve starts

  int size() const { return static_cast<int>(lower.size()); }
  void append(double new_lower, double new_upper, std::int8_t new_status);
  void erase(const std::vector<std::int64_t>& sorted);
};

// Where a solve starts: from a result, and from the axes' statuses if they are not that result's.
struct OsiStart {
  std::optional<Result> result;
  bool has_own_basis = false;
};

struct OsiState {
  Problem problem{Values()};
  OsiAxis columns, rows;
  std::vector<double> costs;
  std::vector<char> is_integer;

  Options options{{"Algorithm", "dual-simplex"}, {"Display", "off"}, {"Threads", "1"}};
  std::optional<std::array<double, 4>> limits_in_options;  // so that only a new one is set
  OsiStart start, hot_start;
  std::vector<std::int8_t> hot_columns, hot_rows;
  std::optional<Result> answer;  // of the last solve
  bool is_cut_off = false;

  // Each is made when it is first asked for. Clones share those that never change.
  std::shared_ptr<const CoinPackedMatrix> by_column, by_row;
  std::vector<char> senses;
  std::vector<double> sides, ranges;
  bool are_rows_described = false;
  struct OwnTableau : std::optional<Tableau> {
    OwnTableau() = default;
    OwnTableau(const OwnTableau& /*other*/) : optional() {}
    OwnTableau& operator=(const OwnTableau&) = delete;
  } tableau;

  void note_new_shape() {
    by_column = by_row = nullptr;
    are_rows_described = false;
    tableau.reset();
  }
};

// The status of a new column: at a bound, if it has one.
inline std::int8_t resting_status(double lower, double upper) {
  constexpr double kInfinite = 1e20;
  if (lower > -kInfinite) return LINPROG_AT_LOWER;
  return upper < kInfinite ? LINPROG_AT_UPPER : LINPROG_AT_ZERO;
}

// Osi numbers the statuses otherwise, and its slack is the negated activity.
inline int osi_status(std::int8_t status, bool of_row) {
  constexpr int kFree = 0, kBasic = 1, kAtUpper = 2, kAtLower = 3;
  if (status == LINPROG_BASIC) return kBasic;
  if (status == LINPROG_AT_ZERO) return kFree;
  return (status == LINPROG_AT_UPPER) != of_row ? kAtUpper : kAtLower;
}

inline std::int8_t linprog_status_of(int status, bool of_row) {
  for (const std::int8_t own : {LINPROG_BASIC, LINPROG_AT_LOWER, LINPROG_AT_UPPER}) {
    if (osi_status(own, of_row) == status) return own;
  }
  return LINPROG_AT_ZERO;
}

// Runs `work`, and turns linprog's exception into the one that Osi's clients catch.
decltype(auto) in_osi(const char* method, const auto& work) {
  try {
    return work();
  } catch (const Error& error) {
    throw CoinError(error.what(), method, "OsiLinprogSolverInterface");
  }
}

}  // namespace linprog
