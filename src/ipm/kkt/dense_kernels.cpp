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
// Columns that are factorised, or substituted, together.
constexpr Index kBundle = 4;

// A pivot below this share of its diagonal entry is rounding noise.
constexpr double kNoisePivot = 1e-15;
constexpr double kLiftedPivot = 1e-13;
constexpr double kDroppedPivot = 1e128;

constexpr Index kLanes = 4;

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
  using Rows = std::conditional_t<kVector, double __attribute__((vector_size(32))), double>;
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

double trusted_pivot(double pivot, double diagonal, BadPivot bad_pivot) {
  const double kept_share = pivot / diagonal;
  if (kept_share > kNoisePivot) return pivot;
  if (bad_pivot == BadPivot::drop) return std::copysign(kDroppedPivot, diagonal);
  return diagonal * std::max(kLiftedPivot, -kept_share);
}

LINPROG_VECTORIZED
void factorize_bundle(double* panel, std::ptrdiff_t stride, Index height, Index width,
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
  }
}

// Halving the columns turns nearly all of the work into matrix products.
void factorize_halves(double* panel, Index stride, Index height, Index width, double* pivots,
                      BadPivot bad_pivot, KernelWorkspace& workspace) {
  if (width <= kBundle) return factorize_bundle(panel, stride, height, width, pivots, bad_pivot);
  const Index left = (width / 2 + kBundle - 1) / kBundle * kBundle;
  factorize_halves(panel, stride, height, left, pivots, bad_pivot, workspace);
  double* right = panel + std::ptrdiff_t{left} * stride + left;
  subtract_in_place({panel + left, stride, height - left, left, pivots}, width - left, right,
                    stride, workspace);
  factorize_halves(right, stride, height - left, width - left, pivots + left, bad_pivot, workspace);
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
  // Updates across the border add to a diagonal entry, and so to the noise in its pivot.
  for (std::ptrdiff_t j = 0; j < width; ++j) {
    const double updated = panel[j * height + j];
    if (updated / pivots[j] > 1) pivots[j] = updated;
  }
  factorize_halves(panel, height, height, width, pivots, bad_pivot, workspace);
}

LINPROG_VECTORIZED
void forward_substitute(const double* panel, Index height, Index width, double* __restrict x) {
  const std::ptrdiff_t stride = height;
  Index j = 0;
  for (; j + kBundle <= width; j += kBundle) {
    const double* c0 = panel + j * stride;
    const double* c1 = c0 + stride;
    const double* c2 = c1 + stride;
    const double* c3 = c2 + stride;
    const double x0 = x[j];
    const double x1 = x[j + 1] -= c0[j + 1] * x0;
    const double x2 = x[j + 2] -= c0[j + 2] * x0 + c1[j + 2] * x1;
    const double x3 = x[j + 3] -= c0[j + 3] * x0 + c1[j + 3] * x1 + c2[j + 3] * x2;
    for (Index i = j + kBundle; i < height; ++i) {
      x[i] -= c0[i] * x0 + c1[i] * x1 + c2[i] * x2 + c3[i] * x3;
    }
  }
  for (; j < width; ++j) {
    const double* column = panel + j * stride;
    const double known = x[j];
    for (Index i = j + 1; i < height; ++i) x[i] -= column[i] * known;
  }
}

LINPROG_VECTORIZED
void backward_substitute(const double* panel, Index height, Index width, double* __restrict x) {
  const std::ptrdiff_t stride = height;
  const Index bundled = width / kBundle * kBundle;
  for (Index j = width - 1; j >= bundled; --j) {
    const double* column = panel + j * stride;
    double sum = 0;
#pragma omp simd reduction(+ : sum)
    for (Index i = j + 1; i < height; ++i) sum += column[i] * x[i];
    x[j] -= sum;
  }
  for (Index j = bundled - kBundle; j >= 0; j -= kBundle) {
    const double* c0 = panel + j * stride;
    const double* c1 = c0 + stride;
    const double* c2 = c1 + stride;
    const double* c3 = c2 + stride;
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
#pragma omp simd reduction(+ : s0, s1, s2, s3)
    for (Index i = j + kBundle; i < height; ++i) {
      s0 += c0[i] * x[i];
      s1 += c1[i] * x[i];
      s2 += c2[i] * x[i];
      s3 += c3[i] * x[i];
    }
    const double x3 = x[j + 3] -= s3;
    const double x2 = x[j + 2] -= s2 + c2[j + 3] * x3;
    const double x1 = x[j + 1] -= s1 + c1[j + 3] * x3 + c1[j + 2] * x2;
    x[j] -= s0 + c0[j + 3] * x3 + c0[j + 2] * x2 + c0[j + 1] * x1;
  }
}

}  // namespace linprog::core
