// The sums that every verdict is judged by, in doubled precision. Each residual is measured against
// the terms that form it, so that one large row cannot hide an error in a small one. NaN fails
// every test.
#pragma once

#include <algorithm>
#include <cmath>
#include <vector>
#include "model/problem.h"
#include "numbers/doubled.h"

namespace linprog::core {

// Someone who repeats a test sums in another order; the margin keeps a pass a pass for them.
inline constexpr double kMargin = 0.9;
// What rounding alone leaves of a long sum of computed terms, relative to them.
inline constexpr double kRoundingNoise = 2e-13;

// Unlike std::max, this keeps a NaN.
inline void raise_to(double& worst, double error) {
  if (error > worst || std::isnan(error)) worst = error;
}

inline double side_of(double multiplier, double lower, double upper) {
  return multiplier > 0 ? lower : upper;
}

// Residuals count against 1, or against the data if all of that is smaller.
inline double unit_for(double largest) { return largest > 0 ? std::min(1.0, largest) : 1.0; }

// A sum, and the sum of its terms' magnitudes.
struct Sum : DoubledSum {
  double terms = 0;

  void add(double a, double b) {
    DoubledSum::add(a, b);
    terms += std::abs(a * b);
  }
};

struct RowSum : Sum {
  double largest_entry = 0;  // among those that meet a nonzero
};

std::vector<RowSum> row_sums(const CscMatrix& a, const Vector& x);

// A reduced cost: cost - y'a.
struct ColumnSum {
  double value, terms;
};

// Empty costs are zero. Only the sums that cancel need doubled precision, and get it.
std::vector<ColumnSum> column_sums(const CscMatrix& a, const Vector& cost, const Vector& y);

// y without the entries that belong to an infinite side.
Vector allowed_row_multipliers(const Problem& problem, Vector y);

Sum objective_of(const Problem& problem, const Vector& x);
// Each multiplier times its side or bound.
Sum dual_objective_of(const Problem& problem, const Vector& y, const Vector& z);

}  // namespace linprog::core
