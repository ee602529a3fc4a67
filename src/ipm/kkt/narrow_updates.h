// Updates from narrow panels, which go straight into their target. They are many and tiny, so all
// of it is inlined. The arguments are those of subtract_update.
#pragma once

#include <array>

#include "ipm/kkt/dense_kernels.h"
#include "system/simd.h"

namespace linprog::core {

// The columns from `first` on. Entries above the diagonal change too, but nothing reads them.
template <int kWidth, int kColumns, class Real>
[[gnu::always_inline]] inline void subtract_from_columns(const SourceBlock<Real>& source,
                                                         Index first, const Index* place,
                                                         Real* target,
                                                         std::ptrdiff_t target_stride) {
  constexpr Index kShortestVector = 8;
  const Real* from = source.values;
  const std::ptrdiff_t stride = source.stride;
  const Index rows = source.rows;
  std::array<Real*, kColumns> column;                     // NOLINT(*-member-init)
  std::array<std::array<Real, kWidth>, kColumns> factor;  // NOLINT(*-member-init)
  for (int j = 0; j < kColumns; ++j) {
    column[j] = target + place[first + j] * target_stride;
    for (int k = 0; k < kWidth; ++k) factor[j][k] = from[k * stride + first + j] * source.pivots[k];
  }
  const auto subtract_row = [&](Index i, Index row) {
    std::array<Real, kColumns> sum;  // NOLINT(*-member-init)
    for (int j = 0; j < kColumns; ++j) {
      sum[j] = column[j][row];
      for (int k = 0; k < kWidth; ++k) sum[j] -= from[k * stride + i] * factor[j][k];
    }
    for (int j = 0; j < kColumns; ++j) column[j][row] = sum[j];
  };
  if (rows - first >= kShortestVector && place[rows - 1] - place[first] == rows - 1 - first) {
    const Index shift = place[first] - first;
    LINPROG_INDEPENDENT_ITERATIONS
    for (Index i = first; i < rows; ++i) subtract_row(i, shift + i);
  } else {
    for (Index i = first; i < rows; ++i) subtract_row(i, place[i]);
  }
}

// Several columns at once share their loads, and the mispredicted end of their loop.
template <int kWidth, class Real>
[[gnu::always_inline]] inline void subtract_narrow_update(const SourceBlock<Real>& source,
                                                          Index count, const Index* place,
                                                          Real* target, std::ptrdiff_t stride) {
  Index j = 0;
  if constexpr (kWidth <= 2) {
    for (; j + 4 <= count; j += 4)
      subtract_from_columns<kWidth, 4>(source, j, place, target, stride);
  }
  for (; j + 2 <= count; j += 2) subtract_from_columns<kWidth, 2>(source, j, place, target, stride);
  if (j < count) subtract_from_columns<kWidth, 1>(source, j, place, target, stride);
}

template <class Real>
[[gnu::always_inline]] inline void subtract_any_update(const SourceBlock<Real>& source, Index count,
                                                       const Index* place, Real* target,
                                                       Index stride,
                                                       KernelWorkspace<Real>& workspace) {
  switch (source.width) {
    case 1: return subtract_narrow_update<1>(source, count, place, target, stride);
    case 2: return subtract_narrow_update<2>(source, count, place, target, stride);
    case 3: return subtract_narrow_update<3>(source, count, place, target, stride);
    case 4: return subtract_narrow_update<4>(source, count, place, target, stride);
    default: return subtract_update(source, count, place, target, stride, workspace);
  }
}

template <class Real>
[[gnu::always_inline]] inline void add_to_scales(const SourceBlock<Real>& source, Index count,
                                                 const Index* place, Real* scales) {
  for (std::ptrdiff_t k = 0; k < source.width; ++k) {
    const Real* column = source.values + k * source.stride;
    for (Index j = 0; j < count; ++j) add_to_scale(scales[place[j]], column[j], source.pivots[k]);
  }
}

}  // namespace linprog::core
