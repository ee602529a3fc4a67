#include "sparse/lu/triangle.h"

#include <cmath>

#include "sparse/simd.h"
#include "sparse/sparse_vector.h"

namespace linprog::core {
namespace {

using Word = SlotSet::Word;

// Starting a line costs about as much as this many entries, mostly by a mispredicted branch.
constexpr std::int64_t kWorkPerLine = 6;

template <bool kForward>
int next_bit(Word bits) {
  return kForward ? std::countr_zero(bits) : SlotSet::kWordBits - 1 - std::countl_zero(bits);
}

template <bool kForward>
Word bits_beyond(int bit) {
  return kForward ? ~Word{1} << bit : (Word{1} << bit) - 1;
}

template <bool kDense>
void subtract_line(std::span<const FactorEntry> line, double factor, double* x, Word* marks) {
  for (const FactorEntry& entry : line) {
    const Index slot = entry.index;
    x[slot] -= factor * entry.value;
    if constexpr (!kDense) marks[SlotSet::word_of(slot)] |= SlotSet::bit_of(slot);
  }
}

}  // namespace

void Triangle::reset(Index slots) {
  lines_.reset(slots);
  in_use_.reset(slots);
}

void Triangle::set_line(Index slot, std::span<const FactorEntry> entries) {
  if (entries.empty()) return;
  lines_.open(slot, size_of(entries));
  lines_.resize(slot, size_of(entries));
  std::copy(entries.begin(), entries.end(), lines_[slot].begin());
  in_use_.insert(slot);
}

void Triangle::set_to_transpose(const Triangle& other, Index slots, Indices& counts) {
  counts.assign(slots, 0);
  other.in_use_.for_each([&](Index slot) {
    for (const FactorEntry& entry : other.lines_[slot]) ++counts[entry.index];
  });
  for (Index slot = 0; slot < slots; ++slot) {
    if (counts[slot] == 0) continue;
    lines_.open(slot, counts[slot]);
    in_use_.insert(slot);
  }
  other.in_use_.for_each([&](Index slot) {
    for (const FactorEntry& entry : other.lines_[slot]) {
      lines_.place(entry.index, {entry.value, slot});
    }
  });
}

template <bool kForward, bool kDense>
std::int64_t Triangle::sweep(SlotVector& x) const {
  constexpr Index kBlock = SlotSet::kBlockWords;
  double* const values = x.value.data();
  Word* const marks = x.marks.words();
  const Index blocks = (SlotSet::words_for(x.slots) + kBlock - 1) / kBlock;
  std::int64_t work = 0;
  for (Index b = 0; b < blocks; ++b) {
    const Index first_word = kBlock * (kForward ? b : blocks - 1 - b);
    if ((kDense ? in_use_ : x.marks).is_block_empty(first_word)) continue;
    for (Index step = 0; step < kBlock; ++step) {
      const Index w = first_word + (kForward ? step : kBlock - 1 - step);
      Word ahead = in_use_.words()[w];
      while (const Word pending = kDense ? ahead : ahead & marks[w]) {
        const int bit = next_bit<kForward>(pending);
        ahead &= bits_beyond<kForward>(bit);
        const Index slot = w * SlotSet::kWordBits + bit;
        if (std::abs(values[slot]) <= kNegligible) continue;
        subtract_line<kDense>(lines_[slot], values[slot], values, marks);
        work += kWorkPerLine + lines_.size(slot);
      }
    }
  }
  return work;
}

[[gnu::flatten]] LINPROG_VECTORIZED std::int64_t Triangle::solve_forward(SlotVector& x) const {
  return x.is_dense ? sweep<true, true>(x) : sweep<true, false>(x);
}

[[gnu::flatten]] LINPROG_VECTORIZED std::int64_t Triangle::solve_backward(SlotVector& x) const {
  return x.is_dense ? sweep<false, true>(x) : sweep<false, false>(x);
}

}  // namespace linprog::core
