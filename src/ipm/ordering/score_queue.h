#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>

#include "sparse/types.h"

namespace linprog::core {

// Nodes by score, which is kept to about 1%. Among equals the latest comes first.
class ScoreQueue {
 public:
  explicit ScoreQueue(Index nodes) : links_(nodes), head_(kBuckets, -1) {}

  void insert(Index node, float score) {
    const auto bucket = static_cast<Index>(
        (std::bit_cast<std::uint32_t>(score + 1) - std::bit_cast<std::uint32_t>(1.0F)) >> kShift);
    links_[node] = {-1, head_[bucket], bucket};
    if (head_[bucket] >= 0) links_[head_[bucket]].previous = node;
    head_[bucket] = node;
    lowest_ = std::min(lowest_, bucket);
  }

  void remove(Index node) {
    const Link link = links_[node];
    if (link.bucket < 0) return;
    (link.previous >= 0 ? links_[link.previous].next : head_[link.bucket]) = link.next;
    if (link.next >= 0) links_[link.next].previous = link.previous;
    links_[node].bucket = -1;
  }

  // Returns -1 if the queue is empty.
  Index pop() {
    while (lowest_ < kBuckets && head_[lowest_] < 0) ++lowest_;
    if (lowest_ == kBuckets) return -1;
    const Index node = head_[lowest_];
    remove(node);
    return node;
  }

 private:
  static constexpr int kShift = 17;  // leaves six bits of a float's mantissa
  static constexpr Index kBuckets = 64 << 6;
  struct Link {
    Index previous = -1, next = -1, bucket = -1;
  };

  std::vector<Link> links_;
  Indices head_;
  Index lowest_ = kBuckets;
};

}  // namespace linprog::core
