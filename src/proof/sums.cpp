#include "proof/sums.h"

#include <bit>

#include "sparse/bit_set.h"
#include "system/simd.h"

namespace linprog::core {
namespace {

// These are compiled for the processor so that they get its fused multiply-add.

[[gnu::flatten]] LINPROG_VECTORIZED void add_to_rows(const CscMatrix& a, const double* x,
                                                     RowSum* sums) {
  for (Index j = 0; j < a.columns(); ++j) {
    if (x[j] == 0) continue;
    for (Index k = a.start[j]; k < a.start[j + 1]; ++k) {
      RowSum& sum = sums[a.index[k]];
      sum.add(a.value[k], x[j]);
      sum.largest_entry = std::max(sum.largest_entry, std::abs(a.value[k]));
    }
  }
}

[[gnu::flatten]] LINPROG_VECTORIZED void sum_columns(const CscMatrix& a, const double* costs,
                                                     const double* y, ColumnSum* sums) {
  constexpr double kCancelled = 1e-9;
  for (Index j = 0; j < a.columns(); ++j) {
    const double cost = costs == nullptr ? 0 : costs[j];
    double value = cost, terms = std::abs(cost);
    for (Index k = a.start[j]; k < a.start[j + 1]; ++k) {
      const double term = a.value[k] * y[a.index[k]];
      value -= term;
      terms += std::abs(term);
    }
    if (std::abs(value) < kCancelled * terms) {
      DoubledSum sum(cost);
      for (Index k = a.start[j]; k < a.start[j + 1]; ++k) sum.add(-a.value[k], y[a.index[k]]);
      value = sum.value();
    }
    sums[j] = {value, terms};
  }
}

[[gnu::flatten]] LINPROG_VECTORIZED void add_with_ends(const Vector& values, const Vector& lower,
                                                       const Vector& upper, Sum& sum) {
  // Most terms are zero, in no order that a branch could predict.
  Sum total = sum;
  for (Index first = 0; first < size_of(values); first += BitSet::kWordBits) {
    const Index count = std::min(BitSet::kWordBits, size_of(values) - first);
    const double *const value = &values[first], *const from = &lower[first],
                        *const to = &upper[first];
    const auto where = [&](auto test) { return BitSet::word_where(test, count); };
    const BitSet::Word positive = where([&](Index k) { return value[k] > 0; });
    BitSet::Word terms = (positive & where([&](Index k) { return value[k] * from[k] != 0; })) |
                         (~positive & where([&](Index k) { return value[k] * to[k] != 0; }));
    for (terms &= where([&](Index k) { return value[k] != 0; }); terms != 0; terms &= terms - 1) {
      const Index k = std::countr_zero(terms);
      total.add(value[k], side_of(value[k], from[k], to[k]));
    }
  }
  sum = total;
}

}  // namespace

std::vector<RowSum> row_sums(const CscMatrix& a, const Vector& x) {
  std::vector<RowSum> sums(a.rows);
  add_to_rows(a, x.data(), sums.data());
  return sums;
}

std::vector<ColumnSum> column_sums(const CscMatrix& a, const Vector& cost, const Vector& y) {
  std::vector<ColumnSum> sums(a.columns());
  sum_columns(a, cost.empty() ? nullptr : cost.data(), y.data(), sums.data());
  return sums;
}

Vector allowed_row_multipliers(const Problem& problem, Vector y) {
  for (Index i = 0; i < problem.rows(); ++i) {
    if (std::isinf(side_of(y[i], problem.row_lower[i], problem.row_upper[i]))) y[i] = 0;
  }
  return y;
}

Sum objective_of(const Problem& problem, const Vector& x) {
  Sum sum;
  add_with_ends(x, problem.cost, problem.cost, sum);
  return sum;
}

Sum dual_objective_of(const Problem& problem, const Vector& y, const Vector& z) {
  Sum sum;
  add_with_ends(y, problem.row_lower, problem.row_upper, sum);
  add_with_ends(z, problem.lower, problem.upper, sum);
  return sum;
}

}  // namespace linprog::core
