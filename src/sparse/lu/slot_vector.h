#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <vector>

#include "sparse/types.h"

namespace linprog::core {

// One bit for each slot, in blocks that can be passed over at once when they are empty.
class SlotSet {
 public:
  using Word = std::uint64_t;
  static constexpr Index kWordBits = 64;
  static constexpr Index kBlockWords = 8;

  static Index words_for(Index slots) { return (slots + kWordBits - 1) / kWordBits; }
  static size_t word_of(Index slot) { return static_cast<std::uint32_t>(slot) / kWordBits; }
  static Word bit_of(Index slot) { return Word{1} << static_cast<std::uint32_t>(slot) % kWordBits; }

  void reset(Index slots) { words_.assign((words_for(slots) / kBlockWords + 1) * kBlockWords, 0); }
  void clear() { std::fill(words_.begin(), words_.end(), 0); }
  void insert(Index slot) { words_[word_of(slot)] |= bit_of(slot); }
  void erase(Index slot) { words_[word_of(slot)] &= ~bit_of(slot); }
  Word* words() { return words_.data(); }
  const Word* words() const { return words_.data(); }

  bool is_block_empty(Index first_word) const {
    Word any = 0;
    for (Index w = 0; w < kBlockWords; ++w) any |= words_[first_word + w];
    return any == 0;
  }

  // Calls visit(slot) for each member in rising order.
  template <class Visit>
  void for_each(Visit visit) const {
    for (Index block = 0; block < size_of(words_); block += kBlockWords) {
      if (is_block_empty(block)) continue;
      for (unsigned busy = busy_words(block); busy != 0; busy &= busy - 1) {
        const Index w = block + std::countr_zero(busy);
        for (Word bits = words_[w]; bits != 0; bits &= bits - 1) {
          visit(w * kWordBits + std::countr_zero(bits));
        }
      }
    }
  }

 private:
  unsigned busy_words(Index first_word) const {
    unsigned busy = 0;
    for (Index w = 0; w < kBlockWords; ++w) {
      busy |= static_cast<unsigned>(words_[first_word + w] != 0) << w;
    }
    return busy;
  }

  std::vector<Word> words_;
};

// A vector in the order of the pivots, whose places are called slots. In that order the marks of
// its nonzeros tell a triangular solve what to visit next, so it needs no depth-first search.
struct SlotVector {
  Vector value;
  SlotSet marks;
  Index slots = 0;        // how many are in use
  bool is_dense = false;  // then the marks are not kept, and every slot is visited

  template <class Visit>
  void for_each(Visit visit) const {
    if (is_dense) {
      for (Index slot = 0, end = slots; slot < end; ++slot) visit(slot);
    } else {
      marks.for_each(visit);
    }
  }
};

}  // namespace linprog::core
