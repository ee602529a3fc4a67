#include "ipm/kkt/dense_kernels.h"

#include <algorithm>
#include <cmath>
#include <cstring>

#include "ipm/kkt/panels.h"
#include "system/blas.h"
#include "system/simd.h"

namespace linprog::core {
namespace {

// Below this size in any dimension, dgemm spends more on copying its operands than it gains.
constexpr Index kSmallestBlasBlock = 32;
// A product is formed this many rows at a time, so that it is scattered from the cache.
constexpr Index kProductRows = 240;
// Columns that are factorised together.
constexpr Index kBundle = 4;

// Each pivot grows by this share of its scale. That outweighs the rounding errors, so what is
// factorised stays quasi-definite; a pivot below the second share shows that it did not.
constexpr double kPivotShift = 1e-15, kNoisePivot = 5e-16;
constexpr double kLiftedPivot = 1e-13;
constexpr double kDroppedPivot = 1e128;

constexpr Index kLanes = LINPROG_VECTOR_BYTES / sizeof(double);

// C = keep * C - A B', where A is m by k and B is n by k.
struct Product {
  Index m, n, k;
  const double* a;
  std::ptrdiff_t a_stride;
  const double* b;
  std::ptrdiff_t b_stride;
  double* c;
  std::ptrdiff_t c_stride;
  bool keep;
};

// A tile of C, of kHigh values of the type Rows by kWide columns, stays in registers.
template <int kHigh, int kWide, bool kVector>
[[gnu::always_inline]] inline void multiply_tile(const Product& p, Index row, Index column) {
  using Rows =
      std::conditional_t<kVector, double __attribute__((vector_size(LINPROG_VECTOR_BYTES))),
                         double>;
  constexpr std::ptrdiff_t kStep = kVector ? kLanes : 1;
  Rows sum[kWide][kHigh] = {};  // NOLINT(*-avoid-c-arrays): std::array drops vector attributes
  const double* a = p.a + row;
  const double* b = p.b + column;
  for (Index depth = 0; depth < p.k; ++depth, a += p.a_stride, b += p.b_stride) {
#pragma GCC unroll 4
    for (int j = 0; j < kWide; ++j) {
#pragma GCC unroll 4
      for (int i = 0; i < kHigh; ++i) {
        Rows part;
        std::memcpy(&part, a + i * kStep, sizeof part);
        sum[j][i] -= part * b[j];
      }
    }
  }
#pragma GCC unroll 4
  for (int j = 0; j < kWide; ++j) {
#pragma GCC unroll 4
    for (int i = 0; i < kHigh; ++i) {
      double* c = p.c + (column + j) * p.c_stride + row + i * kStep;
      Rows part = {};
      if (p.keep) std::memcpy(&part, c, sizeof part);
      part += sum[j][i];
      std::memcpy(c, &part, sizeof part);
    }
  }
}

template <int kHigh, bool kVector>
[[gnu::always_inline]] inline void multiply_strip(const Product& p, Index row) {
  Index column = 0;
  for (; column + 4 <= p.n; column += 4) multiply_tile<kHigh, 4, kVector>(p, row, column);
  if (column + 2 <= p.n) {
    multiply_tile<kHigh, 2, kVector>(p, row, column);
    column += 2;
  }
  if (column < p.n) multiply_tile<kHigh, 1, kVector>(p, row, column);
}

LINPROG_VECTORIZED
void multiply_small(const Product product) {
  Index row = 0;
  for (; row + 2 * kLanes <= product.m; row += 2 * kLanes) multiply_strip<2, true>(product, row);
  if (row + kLanes <= product.m) {
    multiply_strip<1, true>(product, row);
    row += kLanes;
  }
  for (; row < product.m; ++row) multiply_strip<1, false>(product, row);
}

void multiply_blocks(const Product& p) {
  if (std::min({p.m, p.n, p.k}) < kSmallestBlasBlock) return multiply_small(p);
  blas_multiply(p.m, p.n, p.k, -1, p.a, static_cast<int>(p.a_stride), p.b,
                static_cast<int>(p.b_stride), p.keep ? 1 : 0, p.c, static_cast<int>(p.c_stride));
}

// The first `count` rows of the source, times its pivots.
LINPROG_VECTORIZED
void scale_rows(const SourceBlock& source, Index count, double* __restrict scaled) {
  for (std::ptrdiff_t k = 0; k < source.width; ++k) {
    const double* column = source.values + k * source.stride;
    for (Index j = 0; j < count; ++j) scaled[k * count + j] = column[j] * source.pivots[k];
  }
}

// For a target whose rows are consecutive. It also changes entries above the diagonal, which
// nothing reads.
void subtract_in_place(const SourceBlock& source, Index count, double* target, Index target_stride,
                       KernelWorkspace& workspace) {
  scale_rows(source, count, workspace.scaled.data());
  multiply_blocks({source.rows, count, source.width, source.values, source.stride,
                   workspace.scaled.data(), count, target, target_stride, true});
}

[[gnu::always_inline]] inline double trusted_pivot(double pivot, double scale, BadPivot bad_pivot) {
  const double kept_share = pivot / scale;
  if (bad_pivot == BadPivot::drop && !(kept_share > kNoisePivot)) {
    return std::copysign(kDroppedPivot, scale);
  }
  if (kept_share + kPivotShift > 0.5 * kPivotShift) return pivot + kPivotShift * scale;
  return scale * std::max(kLiftedPivot, -kept_share);
}

// `later` columns of the panel follow the bundle.
LINPROG_VECTORIZED
void factorize_bundle(double* panel, std::ptrdiff_t stride, Index height, Index width, Index later,
                      double* pivots, BadPivot bad_pivot) {
  for (Index j = 0; j < width; ++j) {
    double* __restrict column = panel + j * stride;
    for (Index k = 0; k < j; ++k) {
      const double* __restrict earlier = panel + k * stride;
      const double factor = earlier[j] * pivots[k];
      for (Index i = j; i < height; ++i) column[i] -= factor * earlier[i];
    }
    pivots[j] = trusted_pivot(column[j], pivots[j], bad_pivot);
    const double inverse = 1 / pivots[j];
    for (Index i = j + 1; i < height; ++i) column[i] *= inverse;
    for (Index i = j + 1; i < width + later; ++i) add_to_scale(pivots[i], column[i], pivots[j]);
  }
}

// Halving the columns turns nearly all of the work into matrix products.
void factorize_halves(double* panel, Index stride, Index height, Index width, Index later,
                      double* pivots, BadPivot bad_pivot, KernelWorkspace& workspace) {
  if (width <= kBundle)
    return factorize_bundle(panel, stride, height, width, later, pivots, bad_pivot);
  const Index left = (width / 2 + kBundle - 1) / kBundle * kBundle;
  factorize_halves(panel, stride, height, left, later + width - left, pivots, bad_pivot, workspace);
  double* right = panel + std::ptrdiff_t{left} * stride + left;
  subtract_in_place({panel + left, stride, height - left, left, pivots}, width - left, right,
                    stride, workspace);
  factorize_halves(right, stride, height - left, width - left, later, pivots + left, bad_pivot,
                   workspace);
}

}  // namespace

KernelWorkspace::KernelWorkspace(Index tallest) {
  const size_t widest = std::min(tallest, kMaxPanelWidth);
  scaled.resize(widest * widest);
  product.resize(widest * std::min(tallest, kProductRows));
}

void subtract_update(const SourceBlock& source, Index count, const Index* place, double* target,
                     Index target_stride, KernelWorkspace& workspace) {
  const std::ptrdiff_t stride = target_stride;
  if (place[source.rows - 1] - place[0] == source.rows - 1) {
    return subtract_in_place(source, count, target + place[0] * (stride + 1), target_stride,
                             workspace);
  }
  scale_rows(source, count, workspace.scaled.data());
  for (Index first = 0; first < source.rows; first += kProductRows) {
    const Index rows = std::min(kProductRows, source.rows - first);
    multiply_blocks({rows, count, source.width, source.values + first, source.stride,
                     workspace.scaled.data(), count, workspace.product.data(), rows, false});
    const Index* row_place = place + first;
    for (Index j = 0; j < count; ++j) {
      double* __restrict column = target + place[j] * stride;
      const double* product = workspace.product.data() + std::ptrdiff_t{j} * rows;
#pragma GCC unroll 4
      for (Index i = std::max(j - first, 0); i < rows; ++i) column[row_place[i]] += product[i];
    }
  }
}

void factorize_panel(double* panel, Index height, Index width, double* pivots, BadPivot bad_pivot,
                     KernelWorkspace& workspace) {
  factorize_halves(panel, height, height, width, 0, pivots, bad_pivot, workspace);
}

}  // namespace linprog::core
