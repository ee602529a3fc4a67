#pragma once

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdint>
#include <span>

#include "sparse/bit_set.h"
#include "sparse/types.h"

namespace linprog::core {

// A computed entry of this magnitude or less is rounding error, and is dropped.
inline constexpr double kNegligible = 1e-14;

// `value` or 0, without the branch that compilers make of a conditional.
inline double kept_if(bool condition, double value) {
  return std::bit_cast<double>(std::bit_cast<std::uint64_t>(value) &
                               -static_cast<std::uint64_t>(condition));
}

// A work vector that keeps the list of its nonzeros, so that a pass over it costs their number and
// not its length. Every nonzero is listed once; a listed entry may be negligible.
struct SparseVector {
  Vector value;
  Indices index;  // has a spare place, so that a loop may write first and count afterwards
  Index count = 0;
  double usual_density = 0;  // of the recent results in this vector; it predicts the next one

  explicit SparseVector(Index size = 0) : value(size), index(size + 1) {}

  Index size() const { return size_of(value); }
  std::span<const Index> nonzeros() const { return {index.data(), static_cast<size_t>(count)}; }
  double operator[](Index i) const { return value[i]; }

  void add(Index i, double term) {
    constexpr double kCancelled = 1e-100;  // keeps a listed entry from being listed again
    index[count] = i;
    count += static_cast<Index>(value[i] == 0);
    const double sum = value[i] + term;
    value[i] = sum == 0 ? kCancelled : sum;
  }

  void clear() {
    if (count > size() / 4) {
      std::fill(value.begin(), value.end(), 0.0);
    } else {
      for (const Index i : nonzeros()) value[i] = 0;
    }
    count = 0;
  }

  // Rebuilds the list after `value` was written directly.
  void list_nonzeros() {
    Index* next = index.data();
    for (Index first = 0, end = size(); first < end; first += BitSet::kWordBits) {
      const double* const values = &value[first];
      BitSet::Word bits = BitSet::word_where([&](Index k) { return values[k] != 0; },
                                             std::min(BitSet::kWordBits, end - first));
      for (; bits != 0; bits &= bits - 1) *next++ = first + std::countr_zero(bits);
    }
    count = static_cast<Index>(next - index.data());
  }

  double squared_norm() const {
    double sum = 0;
    for (const Index i : nonzeros()) sum += value[i] * value[i];
    return sum;
  }

  void record_density() {
    constexpr double kWeightOfLatest = 0.1;
    usual_density += kWeightOfLatest * (count / (size() + 1.0) - usual_density);
  }
};

}  // namespace linprog::core
