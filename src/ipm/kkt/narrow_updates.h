// Updates from narrow panels, which go straight into their target. They are many and tiny, so all
// of it is inlined. The arguments are those of subtract_update.
#pragma once

#include <array>

#include "ipm/kkt/dense_kernels.h"

namespace linprog::core {

template <int kWidth, class Real>
[[gnu::always_inline]] inline void subtract_narrow_update(const SourceBlock<Real>& source,
                                                          Index count, const Index* place,
                                                          Real* target,
                                                          std::ptrdiff_t target_stride) {
  constexpr Index kShortestVector = 8;
  const Real* from = source.values;
  const std::ptrdiff_t stride = source.stride;
  const Index rows = source.rows;
  for (Index j = 0; j < count; ++j) {
    Real* __restrict column = target + place[j] * target_stride;
    std::array<Real, kWidth> factor;  // NOLINT(*-member-init)
    for (int k = 0; k < kWidth; ++k) factor[k] = from[k * stride + j] * source.pivots[k];
    const auto product = [&](Index i) {
      Real sum = from[i] * factor[0];
      for (int k = 1; k < kWidth; ++k) sum += from[k * stride + i] * factor[k];
      return sum;
    };
    if (rows - j >= kShortestVector && place[rows - 1] - place[j] == rows - 1 - j) {
      const Index shift = place[j] - j;
#pragma omp simd
      for (Index i = j; i < rows; ++i) column[shift + i] -= product(i);
    } else {
      for (Index i = j; i < rows; ++i) column[place[i]] -= product(i);
    }
  }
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
