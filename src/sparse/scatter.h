#pragma once

#include <array>
#include <span>

#include "sparse/bit_set.h"

namespace linprog::core {

// Twelve bytes, so that a short line of a matrix lies in one cache line.
struct [[gnu::packed, gnu::aligned(4)]] PackedEntry {
  double value;
  Index index;
};

// Reads all its entries before it writes any, so that no load waits for an earlier store.
template <size_t kCount, bool kMarks>
void scatter_group(const PackedEntry* entries, double factor, double* x, BitSet::Word* marks) {
  std::array<std::uint32_t, kCount> index{};
  std::array<double, kCount> sum{};
  for (size_t k = 0; k < kCount; ++k) {
    index[k] = entries[k].index;
    sum[k] = x[index[k]] + factor * entries[k].value;
  }
  for (size_t k = 0; k < kCount; ++k) {
    x[index[k]] = sum[k];
    if constexpr (kMarks) marks[BitSet::word_of(index[k])] |= BitSet::bit_of(index[k]);
  }
}

// x += factor * line, where no index is repeated. With `kMarks`, the indices join `marks`.
template <bool kMarks>
void scatter(std::span<const PackedEntry> line, double factor, double* x, BitSet::Word* marks) {
  constexpr size_t kGroup = 4;
  const PackedEntry *entry = line.data(), *const end = entry + line.size();
  for (size_t groups = line.size() / kGroup; groups > 0; --groups, entry += kGroup) {
    scatter_group<kGroup, kMarks>(entry, factor, x, marks);
  }
  for (; entry != end; ++entry) scatter_group<1, kMarks>(entry, factor, x, marks);
}

}  // namespace linprog::core
