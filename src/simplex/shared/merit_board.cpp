#include "simplex/shared/merit_board.h"

#include <algorithm>

#include "system/simd.h"

namespace linprog::core {
namespace {

using Score = MeritBoard::Score;

Score highest(const Score* scores, Index count) {
  Score best = 0;
  for (Index k = 0; k < count; ++k) best = std::max(best, scores[k]);
  return best;
}

// A maximum, because compilers vectorise that and not a loop that ends early.
Index last_place_of(Score score, const Score* scores, Index count) {
  Index place = 0;
  for (Index k = 0; k < count; ++k) place = std::max(place, k & -Index{scores[k] == score});
  return place;
}

}  // namespace

MeritBoard::MeritBoard(Index candidates) : block_best_(candidates / kBlockSize + 1) {
  scores_.resize(block_best_.size() * kBlockSize);
  changed_.reset(size_of(block_best_));
}

[[gnu::flatten]] LINPROG_VECTORIZED Index MeritBoard::search() {
  const Index blocks = size_of(block_best_);
  const auto scores_of = [&](Index block) { return &scores_[block << kBlockShift]; };
  const auto review = [&](Index block) {
    block_best_[block] = highest(scores_of(block), kBlockSize);
  };
  if (all_changed_) {
    for (Index block = 0; block < blocks; ++block) review(block);
  } else {
    changed_.for_each(review);
  }
  changed_.clear();
  all_changed_ = false;

  const Score best = highest(block_best_.data(), blocks);
  if (best == 0) return -1;
  const Index block = last_place_of(best, block_best_.data(), blocks);
  return block * kBlockSize + last_place_of(best, scores_of(block), kBlockSize);
}

}  // namespace linprog::core
