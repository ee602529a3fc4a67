#pragma once

#include <vector>

#include "sparse/types.h"

namespace linprog::core {

// Rows, or columns, in doubly linked lists by their number of entries.
class CountBuckets {
 public:
  static constexpr Index kEnd = -1;

  void reset(Index items, Index largest_count) {
    // The heads are links too, and the first link takes the writes that are meant for kEnd.
    heads_ = items;
    links_.resize(items + largest_count + 2);
    for (Index count = 0; count <= largest_count; ++count) link(heads_ + count).next = kEnd;
  }

  Index first(Index count) const { return next(heads_ + count); }
  Index next(Index item) const { return links_[item + 1].next; }

  void insert(Index item, Index count) {
    const Index head = heads_ + count;
    link(item) = {head, link(head).next};
    link(link(head).next).previous = item;
    link(head).next = item;
  }

  void remove(Index item) {
    const Link removed = link(item);
    link(removed.previous).next = removed.next;
    link(removed.next).previous = removed.previous;
  }

  void move(Index item, Index count) {
    remove(item);
    insert(item, count);
  }

 private:
  struct Link {
    Index previous, next;
  };
  Link& link(Index item) { return links_[item + 1]; }

  std::vector<Link> links_;
  Index heads_ = 0;
};

}  // namespace linprog::core
