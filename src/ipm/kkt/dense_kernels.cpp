#include "ipm/kkt/dense_kernels.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstring>
#include <type_traits>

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

// Each pivot grows by the share `shift` of its scale. That outweighs the rounding errors, so what
// is factorised stays quasi-definite; a pivot below half of it shows that it did not.
template <class Real>
struct PivotShares {
  Real shift, lifted, dropped;
};
constexpr PivotShares<double> pivot_shares(double) { return {1e-15, 1e-13, 1e128}; }
constexpr PivotShares<float> pivot_shares(float) { return {2.5e-7F, 5e-5F, 1e30F}; }

// Fill decays until products of floats are subnormal, which some processors compute very slowly.
// So an entry is dropped whose square, times its pivot, is below this.
constexpr float kNegligibleProduct = 1e-30F;

template <class Real>
constexpr Index kLanes = LINPROG_VECTOR_BYTES / sizeof(Real);

// C = keep * C - A B', where A is m by k and B is n by k.
template <class Real>
struct Product {
  Index m, n, k;
  const Real* a;
  std::ptrdiff_t a_stride;
  const Real* b;
  std::ptrdiff_t b_stride;
  Real* c;
  std::ptrdiff_t c_stride;
  bool keep;
};

// A tile of C, of kHigh vectors of kStep rows by kWide columns, stays in registers.
template <int kHigh, int kWide, std::ptrdiff_t kStep, class Real>
[[gnu::always_inline]] inline void multiply_tile(const Product<Real>& p, Index row, Index column) {
  using Rows [[gnu::vector_size(kStep * sizeof(Real))]] = Real;
  Rows sum[kWide][kHigh] = {};  // NOLINT(*-avoid-c-arrays): std::array drops vector attributes
  const Real* a = p.a + row;
  const Real* b = p.b + column;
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
      Real* c = p.c + (column + j) * p.c_stride + row + i * kStep;
      Rows part = {};
      if (p.keep) std::memcpy(&part, c, sizeof part);
      part += sum[j][i];
      std::memcpy(c, &part, sizeof part);
    }
  }
}

template <int kHigh, std::ptrdiff_t kStep, class Real>
[[gnu::always_inline]] inline void multiply_strip(const Product<Real>& p, Index row) {
  Index column = 0;
  for (; column + 4 <= p.n; column += 4) multiply_tile<kHigh, 4, kStep>(p, row, column);
  if (column + 2 <= p.n) {
    multiply_tile<kHigh, 2, kStep>(p, row, column);
    column += 2;
  }
  if (column < p.n) multiply_tile<kHigh, 1, kStep>(p, row, column);
}

template <class Real>
LINPROG_VECTORIZED void multiply_small(const Product<Real> product) {
  constexpr Index kFull = kLanes<Real>, kHalf = kFull / 2;
  Index row = 0;
  for (; row + 2 * kFull <= product.m; row += 2 * kFull) multiply_strip<2, kFull>(product, row);
  if (row + kFull <= product.m) {
    multiply_strip<1, kFull>(product, row);
    row += kFull;
  }
  if (row + kHalf <= product.m) {
    multiply_strip<1, kHalf>(product, row);
    row += kHalf;
  }
  for (; row < product.m; ++row) multiply_strip<1, 1>(product, row);
}

template <class Real>
void multiply_blocks(const Product<Real>& p) {
  if (std::min({p.m, p.n, p.k}) < kSmallestBlasBlock) return multiply_small(p);
  blas_multiply(p.m, p.n, p.k, Real{-1}, p.a, static_cast<int>(p.a_stride), p.b,
                static_cast<int>(p.b_stride), Real(p.keep ? 1 : 0), p.c,
                static_cast<int>(p.c_stride));
}

// The first `count` rows of the source, times its pivots.
template <class Real>
LINPROG_VECTORIZED void scale_rows(const SourceBlock<Real>& source, Index count,
                                   Real* __restrict scaled) {
  for (std::ptrdiff_t k = 0; k < source.width; ++k) {
    const Real* column = source.values + k * source.stride;
    for (Index j = 0; j < count; ++j) scaled[k * count + j] = column[j] * source.pivots[k];
  }
}

// For a target whose rows are consecutive. It also changes entries above the diagonal, which
// nothing reads.
template <class Real>
void subtract_in_place(const SourceBlock<Real>& source, Index count, Real* target,
                       Index target_stride, KernelWorkspace<Real>& workspace) {
  scale_rows(source, count, workspace.scaled.data());
  multiply_blocks<Real>({source.rows, count, source.width, source.values, source.stride,
                         workspace.scaled.data(), count, target, target_stride, true});
}

// Some consecutive rows of an update.
template <class Real>
struct ProductBlock {
  const Real* values;
  Index first_row, rows;
};

template <int kColumns, class Real>
void add_columns(const ProductBlock<Real>& block, Index first, const Index* place, Real* target,
                 std::ptrdiff_t target_stride) {
  std::array<Real*, kColumns> column;  // NOLINT(*-member-init)
  for (int j = 0; j < kColumns; ++j) column[j] = target + place[first + j] * target_stride;
  const std::ptrdiff_t rows = block.rows;
  const Real* product = block.values + first * rows;
  for (Index i = std::max(first - block.first_row, 0); i < rows; ++i) {
    const Index row = place[block.first_row + i];
    for (int j = 0; j < kColumns; ++j) column[j][row] += product[j * rows + i];
  }
}

template <class Real>
[[gnu::always_inline]] inline Real trusted_pivot(Real pivot, Real scale, BadPivot bad_pivot) {
  constexpr PivotShares<Real> kShares = pivot_shares(Real{});
  const Real kept_share = pivot / scale;
  if (bad_pivot == BadPivot::drop && !(kept_share > kShares.shift / 2)) {
    return std::copysign(kShares.dropped, scale);
  }
  if (kept_share + kShares.shift > kShares.shift / 2) return pivot + kShares.shift * scale;
  return scale * std::max(kShares.lifted, -kept_share);
}

// `later` columns of the panel follow the bundle.
template <class Real>
LINPROG_VECTORIZED void factorize_bundle(Real* panel, std::ptrdiff_t stride, Index height,
                                         Index width, Index later, Real* pivots,
                                         BadPivot bad_pivot) {
  for (Index j = 0; j < width; ++j) {
    Real* __restrict column = panel + j * stride;
    for (Index k = 0; k < j; ++k) {
      const Real* __restrict earlier = panel + k * stride;
      const Real factor = earlier[j] * pivots[k];
      for (Index i = j; i < height; ++i) column[i] -= factor * earlier[i];
    }
    pivots[j] = trusted_pivot(column[j], pivots[j], bad_pivot);
    const Real inverse = 1 / pivots[j];
    for (Index i = j + 1; i < height; ++i) column[i] *= inverse;
    if constexpr (std::is_same_v<Real, float>) {
      const float least = std::sqrt(kNegligibleProduct * std::abs(inverse));
      for (Index i = j + 1; i < height; ++i)
        column[i] = std::abs(column[i]) < least ? 0 : column[i];
    }
    for (Index i = j + 1; i < width + later; ++i) add_to_scale(pivots[i], column[i], pivots[j]);
  }
}

// Halving the columns turns nearly all of the work into matrix products.
template <class Real>
void factorize_halves(Real* panel, Index stride, Index height, Index width, Index later,
                      Real* pivots, BadPivot bad_pivot, KernelWorkspace<Real>& workspace) {
  if (width <= kBundle)
    return factorize_bundle(panel, stride, height, width, later, pivots, bad_pivot);
  const Index left = (width / 2 + kBundle - 1) / kBundle * kBundle;
  factorize_halves(panel, stride, height, left, later + width - left, pivots, bad_pivot, workspace);
  Real* right = panel + std::ptrdiff_t{left} * stride + left;
  subtract_in_place<Real>({panel + left, stride, height - left, left, pivots}, width - left, right,
                          stride, workspace);
  factorize_halves(right, stride, height - left, width - left, later, pivots + left, bad_pivot,
                   workspace);
}

}  // namespace

template <class Real>
KernelWorkspace<Real>::KernelWorkspace(Index tallest) {
  const size_t widest = std::min(tallest, kMaxPanelWidth);
  scaled.resize(widest * widest);
  product.resize(widest * std::min(tallest, kProductRows));
}

template <class Real>
void subtract_update(const SourceBlock<Real>& source, Index count, const Index* place, Real* target,
                     Index target_stride, KernelWorkspace<Real>& workspace) {
  const std::ptrdiff_t stride = target_stride;
  if (place[source.rows - 1] - place[0] == source.rows - 1) {
    return subtract_in_place(source, count, target + place[0] * (stride + 1), target_stride,
                             workspace);
  }
  scale_rows(source, count, workspace.scaled.data());
  for (Index first = 0; first < source.rows; first += kProductRows) {
    const Index rows = std::min(kProductRows, source.rows - first);
    multiply_blocks<Real>({rows, count, source.width, source.values + first, source.stride,
                           workspace.scaled.data(), count, workspace.product.data(), rows, false});
    const ProductBlock<Real> block{workspace.product.data(), first, rows};
    Index j = 0;
    for (; j + 4 <= count; j += 4) add_columns<4>(block, j, place, target, stride);
    for (; j < count; ++j) add_columns<1>(block, j, place, target, stride);
  }
}

template <class Real>
void factorize_panel(Real* panel, Index height, Index width, Real* pivots, BadPivot bad_pivot,
                     KernelWorkspace<Real>& workspace) {
  factorize_halves(panel, height, height, width, 0, pivots, bad_pivot, workspace);
}

template struct KernelWorkspace<float>;
template void subtract_update(const SourceBlock<float>&, Index, const Index*, float*, Index,
                              KernelWorkspace<float>&);
template void factorize_panel(float*, Index, Index, float*, BadPivot, KernelWorkspace<float>&);
template struct KernelWorkspace<double>;
template void subtract_update(const SourceBlock<double>&, Index, const Index*, double*, Index,
                              KernelWorkspace<double>&);
template void factorize_panel(double*, Index, Index, double*, BadPivot, KernelWorkspace<double>&);

}  // namespace linprog::core
