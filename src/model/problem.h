#pragma once

#include <cmath>

#include "sparse/csc_matrix.h"

namespace linprog::core {

// The most that rows + columns + nonzeros may add up to, so that every count fits an Index.
inline constexpr std::int64_t kMaxProblemSize = 1'000'000'000;

// A bound or right side of this magnitude or more is infinite.
inline constexpr double kInfiniteBound = 1e20;

inline double widen_bound(double bound) {
  return std::abs(bound) >= kInfiniteBound ? std::copysign(kInfinity, bound) : bound;
}

// The width is negative, or NaN for two like infinities.
inline bool admits_no_value(double lower, double upper) { return !(upper - lower >= 0); }

// min cost'x + offset  subject to  row_lower <= matrix x <= row_upper,  lower <= x <= upper.
// An absent bound is a true infinity. Presolve and the algorithms may assume that no pair of bounds
// is crossed. There may be no rows or no columns.
struct Problem {
  CscMatrix matrix;
  Vector cost, lower, upper;
  Vector row_lower, row_upper;
  double offset = 0;

  Index rows() const { return matrix.rows; }
  Index columns() const { return matrix.columns(); }
  bool is_equality(Index i) const {
    return row_lower[i] == row_upper[i] && std::isfinite(row_lower[i]);
  }
  bool has_crossed_ends() const;
};

}  // namespace linprog::core
