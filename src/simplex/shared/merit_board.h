#pragma once

#include <bit>
#include <cstdint>
#include <optional>
#include <vector>

#include "sparse/bit_set.h"

namespace linprog::core {

// Finds the candidate of the largest merit. It keeps the best of each block of candidates, so that
// after a sparse update only the blocks that changed are looked at again.
class MeritBoard {
 public:
  // The upper half of a nonnegative double: it orders as they do, and eight fit in a register.
  using Score = std::int32_t;
  static Score score_of(double merit) {
    return static_cast<Score>(std::bit_cast<std::uint64_t>(merit) >> 32);
  }

  explicit MeritBoard(Index candidates);

  // A merit of 0 is no candidate.
  void set(Index candidate, double merit) {
    scores_[candidate] = score_of(merit);
    changed_.insert(candidate >> kBlockShift);
  }
  // For a loop that writes most of the scores.
  Score* rewrite() {
    all_changed_ = true;
    return scores_.data();
  }

  std::optional<Index> best() {
    const Index found = search();
    return found < 0 ? std::nullopt : std::optional(found);
  }

 private:
  static constexpr int kBlockShift = 6;
  static constexpr Index kBlockSize = 1 << kBlockShift;

  Index search();

  std::vector<Score> scores_, block_best_;
  BitSet changed_;
  bool all_changed_ = false;
};

}  // namespace linprog::core
