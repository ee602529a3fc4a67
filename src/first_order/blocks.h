#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "sparse/types.h"
#include "system/workers.h"

namespace linprog::core {

// Cuts a list of rows or columns into runs of about equal work, whatever the number of threads.
class Blocks {
 public:
  static constexpr Index kMostLines = 512;
  // Each block but the last has a multiple of this many lines.
  static constexpr Index kGrain = 4;
  // A thread with less to do costs more than it saves.
  static constexpr std::int64_t kLeastWorkPerThread = 16'384;
  static constexpr Index kWorkPerLine = 3;

  Blocks() = default;
  template <class Length>
  Blocks(Index lines, Length length) {
    constexpr std::int64_t kWorkPerBlock = 4096;
    std::int64_t total = 0;
    for (Index k = 1; k <= lines; ++k) {
      total += length(k - 1) + kWorkPerLine;
      const bool is_full = k - first_.back() == kMostLines || total - work() >= kWorkPerBlock;
      if (k < lines && !(is_full && k % kGrain == 0)) continue;
      first_.push_back(k);
      work_before_.push_back(total);
    }
  }

  Index count() const { return size_of(first_) - 1; }
  std::int64_t work() const { return work_before_.back(); }

  // Calls visit(block, first line, end line) for each block, on the workers' threads.
  template <class Visit>
  void for_each(Workers& workers, const Visit& visit) const {
    const auto members = std::clamp<std::int64_t>(work() / kLeastWorkPerThread, 1, workers.size());
    const auto take_share = [&](int member) {
      const Index end = first_block_from(work() * (member + 1) / members);
      for (Index b = first_block_from(work() * member / members); b < end; ++b) {
        visit(b, first_[b], first_[b + 1]);
      }
    };
    workers.run(static_cast<int>(members), take_share);
  }

  // Adds up measure(first line, end line) in the order of the blocks.
  template <class Measure>
  auto sum(Workers& workers, const Measure& measure) const {
    using Total = decltype(measure(0, 0));
    std::vector<Total> parts(count());
    for_each(workers, [&](Index b, Index first, Index end) { parts[b] = measure(first, end); });
    Total total{};
    for (const Total& part : parts) total += part;
    return total;
  }

 private:
  Index first_block_from(std::int64_t work) const {
    return static_cast<Index>(std::lower_bound(work_before_.begin(), work_before_.end() - 1, work) -
                              work_before_.begin());
  }

  Indices first_{0};
  std::vector<std::int64_t> work_before_{0};
};

}  // namespace linprog::core
