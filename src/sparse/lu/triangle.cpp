#include "sparse/lu/triangle.h"

#include <cmath>

#include "sparse/sparse_vector.h"
#include "system/simd.h"

namespace linprog::core {
namespace {

using Word = BitSet::Word;

// Starting a line costs about as much as this many entries, mostly by a mispredicted branch.
constexpr std::int64_t kWorkPerLine = 6;

template <bool kForward>
int next_bit(Word bits) {
  return kForward ? std::countr_zero(bits) : BitSet::kWordBits - 1 - std::countl_zero(bits);
}

template <bool kForward>
Word bits_beyond(int bit) {
  return kForward ? ~Word{1} << bit : (Word{1} << bit) - 1;
}

}  // namespace

void Triangle::reset(Index slots) {
  lines_.reset(slots);
  in_use_.reset(slots);
}

void Triangle::set_line(Index slot, std::span<const PackedEntry> entries) {
  if (entries.empty()) return;
  lines_.open(slot, size_of(entries));
  lines_.resize(slot, size_of(entries));
  std::copy(entries.begin(), entries.end(), lines_[slot].begin());
  in_use_.insert(slot);
}

void Triangle::set_to_transpose(const Triangle& other, Index slots, Indices& counts) {
  counts.assign(slots, 0);
  other.in_use_.for_each([&](Index slot) {
    for (const PackedEntry& entry : other.lines_[slot]) ++counts[entry.index];
  });
  for (Index slot = 0; slot < slots; ++slot) {
    if (counts[slot] == 0) continue;
    lines_.open(slot, counts[slot]);
    in_use_.insert(slot);
  }
  other.in_use_.for_each([&](Index slot) {
    for (const PackedEntry& entry : other.lines_[slot]) {
      lines_.place(entry.index, {entry.value, slot});
    }
  });
}

void Triangle::set_to_shifted(const Triangle& other, Index shift) {
  lines_.reserve_like(other.lines_);
  other.in_use_.for_each([&](Index slot) {
    set_line(slot + shift, other.lines_[slot]);
    for (PackedEntry& entry : lines_[slot + shift]) entry.index += shift;
  });
}

template <bool kForward, class Visit>
void Triangle::sweep(const BitSet& marks, Index slots, Visit visit) const {
  constexpr Index kBlock = BitSet::kBlockWords;
  const Index blocks = (BitSet::words_for(slots) + kBlock - 1) / kBlock;
  const bool visits_all = &marks == &in_use_;
  for (Index b = 0; b < blocks; ++b) {
    const Index first_word = kBlock * (kForward ? b : blocks - 1 - b);
    if (marks.is_block_empty(first_word)) continue;
    for (Index step = 0; step < kBlock; ++step) {
      const Index w = first_word + (kForward ? step : kBlock - 1 - step);
      Word ahead = in_use_.words()[w];
      while (const Word pending = visits_all ? ahead : ahead & marks.words()[w]) {
        const int bit = next_bit<kForward>(pending);
        ahead &= bits_beyond<kForward>(bit);
        visit(w * BitSet::kWordBits + bit);
      }
    }
  }
}

template <bool kForward, bool kDense>
std::int64_t Triangle::solve(SlotVector& x) const {
  double* const values = x.value.data();
  Word* const marks = x.marks.words();
  std::int64_t work = 0;
  sweep<kForward>(kDense ? in_use_ : x.marks, x.slots, [&](Index slot) {
    if (std::abs(values[slot]) <= kNegligible) return;
    scatter<!kDense>(lines_[slot], -values[slot], values, marks);
    work += kWorkPerLine + lines_.size(slot);
  });
  return work;
}

[[gnu::flatten]] LINPROG_VECTORIZED std::int64_t Triangle::close_forward(
    BitSet& part, Index slots, std::int64_t budget) const {
  std::int64_t work = 0;
  sweep<true>(part, slots, [&](Index slot) {
    work += kWorkPerLine + lines_.size(slot);
    if (work > budget) return;
    for (const PackedEntry& entry : lines_[slot]) part.insert(entry.index);
  });
  return work;
}

[[gnu::flatten]] LINPROG_VECTORIZED void Triangle::solve_transposed_backward(const BitSet& part,
                                                                             SlotVector& x) const {
  double* const values = x.value.data();
  sweep<false>(part, x.slots, [&](Index slot) {
    double sum = values[slot];
    for (const PackedEntry& entry : lines_[slot]) sum -= entry.value * values[entry.index];
    values[slot] = sum;
  });
}

[[gnu::flatten]] LINPROG_VECTORIZED std::int64_t Triangle::solve_forward(SlotVector& x) const {
  return x.is_dense ? solve<true, true>(x) : solve<true, false>(x);
}

[[gnu::flatten]] LINPROG_VECTORIZED std::int64_t Triangle::solve_backward(SlotVector& x) const {
  return x.is_dense ? solve<false, true>(x) : solve<false, false>(x);
}

}  // namespace linprog::core
