#pragma once

#include <vector>

#include "sparse/types.h"

namespace linprog::core {

// The rows, or the columns, that have changed since they were last looked at. A look costs the
// length of the line, so a long line waits until its changes have paid for one. That keeps the
// total work linear.
class WorkList {
 public:
  // Every line starts out as changed.
  explicit WorkList(Index lines) : changes_(lines, 1) { queue_.reserve(lines); }

  void touch(Index line, Index length) {
    Index& changes = changes_[line];
    if (changes != kQueued && ++changes >= length / kEntriesPerChange) enqueue(line);
  }

  // Queues the changed lines that are still waiting.
  void flush() {
    for (Index line = 0; line < size_of(changes_); ++line) {
      if (changes_[line] > 0) enqueue(line);
    }
  }

  bool empty() const { return next_ == queue_.size(); }

  // First in, first out.
  Index pop() {
    const Index line = queue_[next_++];
    changes_[line] = 0;
    if (empty()) {
      queue_.clear();
      next_ = 0;
    }
    return line;
  }

 private:
  static constexpr Index kQueued = -1;
  static constexpr Index kEntriesPerChange = 16;

  void enqueue(Index line) {
    queue_.push_back(line);
    changes_[line] = kQueued;
  }

  Indices changes_, queue_;
  size_t next_ = 0;
};

}  // namespace linprog::core
