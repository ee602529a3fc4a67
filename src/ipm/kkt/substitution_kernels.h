// The dense work of a triangular solve. Most panels are tiny, so all of it is inlined.
#pragma once

#include <algorithm>
#include <array>

#include "ipm/kkt/panels.h"

namespace linprog::core {

// Columns that are read side by side.
inline constexpr Index kColumnsAtOnce = 4;
// Rows that are gathered into a dense vector at a time.
inline constexpr Index kGatheredRows = 2048;

// A part of a panel.
template <class Real>
struct Block {
  const Real* values;
  std::ptrdiff_t stride;
  Index rows, columns;
};

// x[places] -= block * known, for a few columns.
template <int kColumns, class Real>
[[gnu::always_inline]] inline void scatter_columns(const Block<Real>& block, const double* known,
                                                   const Index* places, double* x) {
  std::array<double, kColumns> factor;  // NOLINT(*-member-init)
  std::copy_n(known, kColumns, factor.begin());
  for (Index i = 0; i < block.rows; ++i) {
    double sum = 0;
    for (int j = 0; j < kColumns; ++j) sum += block.values[j * block.stride + i] * factor[j];
    x[places[i]] -= sum;
  }
}

// x[places] -= block * known
template <class Real>
[[gnu::always_inline]] inline void subtract_product(const Block<Real>& block, const double* known,
                                                    const Index* places, double* x) {
  if (block.columns == 1) return scatter_columns<1>(block, known, places, x);
  if (block.columns == 2) return scatter_columns<2>(block, known, places, x);
  if (block.columns == 3) return scatter_columns<3>(block, known, places, x);
  if (block.columns == 4) return scatter_columns<4>(block, known, places, x);
  if (block.columns == 5) return scatter_columns<5>(block, known, places, x);
  if (block.columns == 6) return scatter_columns<6>(block, known, places, x);
  std::array<double, kGatheredRows> sum;  // NOLINT(*-member-init)
  for (Index first = 0; first < block.rows; first += kGatheredRows) {
    const Index rows = std::min(kGatheredRows, block.rows - first);
    std::fill_n(sum.begin(), rows, 0.0);
    const std::ptrdiff_t stride = block.stride;
    const Real* c = block.values + first;
    Index j = 0;
    for (; j + kColumnsAtOnce <= block.columns; j += kColumnsAtOnce, c += kColumnsAtOnce * stride) {
      const double x0 = known[j], x1 = known[j + 1], x2 = known[j + 2], x3 = known[j + 3];
#pragma omp simd
      for (Index i = 0; i < rows; ++i) {
        sum[i] += c[i] * x0 + c[stride + i] * x1 + c[2 * stride + i] * x2 + c[3 * stride + i] * x3;
      }
    }
    for (; j < block.columns; ++j, c += stride) {
#pragma omp simd
      for (Index i = 0; i < rows; ++i) sum[i] += c[i] * known[j];
    }
    for (Index i = 0; i < rows; ++i) x[places[first + i]] -= sum[i];
  }
}

// unknown -= block' * x[places], for a few columns.
template <int kColumns, class Real>
[[gnu::always_inline]] inline void gather_columns(const Block<Real>& block, const Index* places,
                                                  const double* x, double* unknown) {
  // Two sums for each column halve the chain of additions.
  std::array<double, kColumns> even{}, odd{};
  const auto add_row = [&](Index i, std::array<double, kColumns>& sum) {
    for (int j = 0; j < kColumns; ++j) sum[j] += block.values[j * block.stride + i] * x[places[i]];
  };
  Index i = block.rows;
  for (; i >= 2; i -= 2) {
    add_row(i - 1, odd);
    add_row(i - 2, even);
  }
  if (i > 0) add_row(0, odd);
  for (int j = 0; j < kColumns; ++j) unknown[j] -= even[j] + odd[j];
}

// The same for any number of columns.
template <class Real>
[[gnu::always_inline]] inline void subtract_transposed_blocks(const Block<Real>& block,
                                                              const Index* places, const double* x,
                                                              double* unknown) {
  std::array<double, kGatheredRows> known;  // NOLINT(*-member-init)
  for (Index first = 0; first < block.rows; first += kGatheredRows) {
    const Index rows = std::min(kGatheredRows, block.rows - first);
    for (Index i = 0; i < rows; ++i) known[i] = x[places[first + i]];
    const std::ptrdiff_t stride = block.stride;
    const Real* c = block.values + first;
    Index j = 0;
    for (; j + kColumnsAtOnce <= block.columns; j += kColumnsAtOnce, c += kColumnsAtOnce * stride) {
      double s0 = 0, s1 = 0, s2 = 0, s3 = 0;
#pragma omp simd reduction(+ : s0, s1, s2, s3)
      for (Index i = 0; i < rows; ++i) {
        s0 += c[i] * known[i];
        s1 += c[stride + i] * known[i];
        s2 += c[2 * stride + i] * known[i];
        s3 += c[3 * stride + i] * known[i];
      }
      unknown[j] -= s0, unknown[j + 1] -= s1, unknown[j + 2] -= s2, unknown[j + 3] -= s3;
    }
    for (; j < block.columns; ++j, c += stride) {
      double sum = 0;
#pragma omp simd reduction(+ : sum)
      for (Index i = 0; i < rows; ++i) sum += c[i] * known[i];
      unknown[j] -= sum;
    }
  }
}

template <class Real>
[[gnu::always_inline]] inline void subtract_transposed_product(const Block<Real>& block,
                                                               const Index* places, const double* x,
                                                               double* unknown) {
  if (block.columns == 1) return gather_columns<1>(block, places, x, unknown);
  if (block.columns == 2) return gather_columns<2>(block, places, x, unknown);
  if (block.columns == 3) return gather_columns<3>(block, places, x, unknown);
  if (block.columns == 4) return gather_columns<4>(block, places, x, unknown);
  if (block.columns == 5) return gather_columns<5>(block, places, x, unknown);
  if (block.columns == 6) return gather_columns<6>(block, places, x, unknown);
  subtract_transposed_blocks(block, places, x, unknown);
}

template <class Real>
[[gnu::always_inline]] inline void solve_triangle(const Real* column, const Panel& panel,
                                                  double* __restrict x) {
  for (Index j = 0; j + 1 < panel.width; ++j, column += panel.height) {
    const double known = x[j];
    for (Index i = j + 1; i < panel.width; ++i) x[i] -= column[i] * known;
  }
}

template <class Real>
[[gnu::always_inline]] inline void solve_transposed_triangle(const Real* values, const Panel& panel,
                                                             double* x) {
  for (Index j = panel.width - 2; j >= 0; --j) {
    const Real* column = values + std::ptrdiff_t{j} * panel.height;
    double sum = 0;
    // The newest entries come last, when they have been stored.
    const Index near_end = std::min(panel.width, j + 1 + 2 * kColumnsAtOnce);
    if (near_end < panel.width) {
#pragma omp simd reduction(+ : sum)
      for (Index i = near_end; i < panel.width; ++i) sum += column[i] * x[i];
    }
    for (Index i = near_end - 1; i > j; --i) sum += column[i] * x[i];
    x[j] -= sum;
  }
}

}  // namespace linprog::core
