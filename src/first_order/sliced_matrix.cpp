#include "first_order/sliced_matrix.h"

#include <cstring>

#include "system/simd.h"

namespace linprog::core {

SlicedMatrix::SlicedMatrix(const CscMatrix& matrix, const Indices& lines, const Indices& lengths,
                           const Indices& place, Workers& workers)
    : blocks_(size_of(lines), [&](Index k) { return lengths[k]; }), slice_start_{0} {
  constexpr Index kLongLine = 48;
  const Index count = size_of(lines);
  while (long_lines_ + kLanes <= count && lengths[long_lines_] >= kLongLine) long_lines_ += kLanes;
  for (Index k = 0; k < count; k += k < long_lines_ ? 1 : kLanes) {
    const std::int64_t depth = k < long_lines_ ? (lengths[k] + kLanes - 1) / kLanes : lengths[k];
    slice_start_.push_back(slice_start_.back() + kLanes * depth);
  }
  index_.resize(slice_start_.back());
  value_.resize(slice_start_.back());
  blocks_.for_each(workers, [&](Index, Index first, Index end) {
    for (Index k = first; k < end; ++k) {
      const bool is_long = k < long_lines_;
      std::int64_t next = slice_start_[slice_of(k)] + (is_long ? 0 : k % kLanes);
      for (Index e = matrix.start[lines[k]]; e < matrix.start[lines[k] + 1]; ++e) {
        if (place[matrix.index[e]] < 0) continue;
        index_[next] = place[matrix.index[e]];
        value_[next] = matrix.value[e];
        next += is_long ? 1 : kLanes;
      }
    }
  });
}

LINPROG_VECTORIZED void SlicedMatrix::multiply(Index first, Index end, const double* vector,
                                               Products& products) const {
  using Lanes = double __attribute__((vector_size(kLanes * sizeof(double))));
  const std::int64_t* start = &slice_start_[slice_of(first)];
  const Index* const index = index_.data();
  const double* const value = value_.data();
  const Index long_lines = long_lines_;
  for (Index k = first; k < end; ++start) {
    Lanes sums{};
    for (std::int64_t e = start[0]; e < start[1]; e += kLanes) {
      Lanes entries;
      std::memcpy(&entries, value + e, sizeof entries);
      sums += entries * Lanes{vector[index[e]], vector[index[e + 1]], vector[index[e + 2]],
                              vector[index[e + 3]]};
    }
    if (k < long_lines) {
      products[k++ - first] = (sums[0] + sums[1]) + (sums[2] + sums[3]);
    } else {
      std::memcpy(&products[k - first], &sums, sizeof sums);
      k += kLanes;
    }
  }
}

}  // namespace linprog::core
