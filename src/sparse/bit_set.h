#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <vector>

#include "sparse/types.h"

namespace linprog::core {

// A set of indices, one bit for each, in blocks that are passed over at once when empty.
class BitSet {
 public:
  using Word = std::uint64_t;
  static constexpr Index kWordBits = 64;
  static constexpr Index kBlockWords = 8;

  static Index words_for(Index size) { return (size + kWordBits - 1) / kWordBits; }
  static size_t word_of(std::uint32_t i) { return i / kWordBits; }
  static Word bit_of(std::uint32_t i) { return Word{1} << i % kWordBits; }

  // The members k of one word for which test(k) holds. Compilers make vector code of this form.
  template <class Test>
  static Word word_where(Test test, Index count = kWordBits) {
    Word word = 0;
    for (Index k = 0; k < count; ++k) word |= kSingleBits[k] & (test(k) ? ~Word{0} : 0);
    return word;
  }

  void reset(Index size) { words_.assign((words_for(size) / kBlockWords + 1) * kBlockWords, 0); }
  void clear() { std::fill(words_.begin(), words_.end(), 0); }
  void insert(Index i) { words_[word_of(i)] |= bit_of(i); }
  void assign(Index i, bool is_member) { is_member ? insert(i) : erase(i); }
  void erase(Index i) { words_[word_of(i)] &= ~bit_of(i); }
  Word* words() { return words_.data(); }
  const Word* words() const { return words_.data(); }

  bool is_block_empty(Index first_word) const {
    Word any = 0;
    for (Index w = 0; w < kBlockWords; ++w) any |= words_[first_word + w];
    return any == 0;
  }

  // Calls visit(i) for each member in rising order.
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
  static constexpr auto kSingleBits = [] {
    std::array<Word, kWordBits> bits{};
    for (Index k = 0; k < kWordBits; ++k) bits[k] = Word{1} << k;
    return bits;
  }();

  unsigned busy_words(Index first_word) const {
    unsigned busy = 0;
    for (Index w = 0; w < kBlockWords; ++w) {
      busy |= static_cast<unsigned>(words_[first_word + w] != 0) << w;
    }
    return busy;
  }

  std::vector<Word> words_;
};

}  // namespace linprog::core
