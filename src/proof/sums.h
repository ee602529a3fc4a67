// The sums that every verdict is judged by. Each residual is measured against the terms that form
// it, so that one large row cannot hide an error in a small one. NaN fails every test.
#pragma once

#include <algorithm>
#include <cmath>
#include <vector>
#include "model/problem.h"

namespace linprog::core {

// Someone who repeats a test sums in another order; the margin keeps a pass a pass for them.
inline constexpr double kMargin = 0.9;
// What rounding alone leaves of a sum, relative to its terms.
inline constexpr double kRoundingNoise = 2e-13;

// Unlike std::max, this keeps a NaN.
inline void raise_to(double& worst, double error) {
  if (error > worst || std::isnan(error)) worst = error;
}

inline double side_of(double multiplier, double lower, double upper) {
  return multiplier > 0 ? lower : upper;
}

inline Vector allowed_row_multipliers(const Problem& problem, Vector y) {
  for (Index i = 0; i < problem.rows(); ++i) {
    if (std::isinf(side_of(y[i], problem.row_lower[i], problem.row_upper[i]))) y[i] = 0;
  }
  return y;
}

// A sum, and the sum of its terms' magnitudes.
template <class Real>
struct Sum {
  Real value = 0;
  double terms = 0;

  void add(double a, double b) {
    value += static_cast<Real>(a) * b;
    terms += std::abs(a * b);
  }
};

inline Sum<double> column_sum(const CscMatrix& a, Index j, const Vector& y) {
  Sum<double> sum;
  for (Index k = a.start[j]; k < a.start[j + 1]; ++k) sum.add(a.value[k], y[a.index[k]]);
  return sum;
}

struct RowSum : Sum<double> {
  double largest_entry = 0;
};

inline std::vector<RowSum> row_sums(const CscMatrix& a, const Vector& x) {
  std::vector<RowSum> sums(a.rows);
  for (Index j = 0; j < a.columns(); ++j) {
    for (Index k = a.start[j]; k < a.start[j + 1]; ++k) {
      RowSum& sum = sums[a.index[k]];
      sum.add(a.value[k], x[j]);
      sum.largest_entry = std::max(sum.largest_entry, std::abs(a.value[k]));
    }
  }
  return sums;
}

inline Sum<long double> objective_of(const Problem& problem, const Vector& x) {
  Sum<long double> sum;
  for (Index j = 0; j < problem.columns(); ++j) sum.add(problem.cost[j], x[j]);
  return sum;
}

inline Sum<long double> dual_objective_of(const Problem& problem, const Vector& y,
                                          const Vector& z) {
  Sum<long double> sum;
  for (Index i = 0; i < problem.rows(); ++i) {
    if (y[i] != 0) sum.add(y[i], side_of(y[i], problem.row_lower[i], problem.row_upper[i]));
  }
  for (Index j = 0; j < problem.columns(); ++j) {
    if (z[j] != 0) sum.add(z[j], side_of(z[j], problem.lower[j], problem.upper[j]));
  }
  return sum;
}

// Residuals count against 1, or against the data if all of that is smaller.
inline double unit_for(double largest) { return largest > 0 ? std::min(1.0, largest) : 1.0; }

}  // namespace linprog::core
