#pragma once

#include <cstdint>
#include <span>

#include "sparse/lu/pooled_lists.h"
#include "sparse/lu/slot_vector.h"
#include "sparse/scatter.h"

namespace linprog::core {

// A triangular matrix with a unit diagonal, as lines (its columns, or the rows of its transpose).
// A solve takes each slot in turn and subtracts that multiple of its line from the vector.
class Triangle {
 public:
  void reset(Index slots);

  // Line `slot` must be empty.
  void set_line(Index slot, std::span<const PackedEntry> entries);
  void push(Index slot, PackedEntry entry) {
    lines_.push(slot, entry);
    in_use_.insert(slot);
  }
  void drop_line(Index slot) { in_use_.erase(slot); }

  // Fills an empty triangle from the first `slots` lines of another. `counts` is work space.
  void set_to_transpose(const Triangle& other, Index slots, Indices& counts);

  // Fills an empty triangle from another, with every slot `shift` places later.
  void set_to_shifted(const Triangle& other, Index shift);

  // For lines that reach later slots only, and earlier slots only. Both return the work done.
  std::int64_t solve_forward(SlotVector& x) const;
  std::int64_t solve_backward(SlotVector& x) const;

  // A solve with the transpose, for a part of the result. The first adds to `part` all that it
  // depends on, unless that takes more than `budget`, and returns the work. The second solves.
  std::int64_t close_forward(BitSet& part, Index slots, std::int64_t budget) const;
  void solve_transposed_backward(const BitSet& part, SlotVector& x) const;

 private:
  // Visits, in order, the members of `marks` that have a line. A visit may mark slots ahead.
  template <bool kForward, class Visit>
  void sweep(const BitSet& marks, Index slots, Visit visit) const;
  template <bool kForward, bool kDense>
  std::int64_t solve(SlotVector& x) const;

  PooledLists<PackedEntry> lines_;
  BitSet in_use_;  // the lines that have entries
};

}  // namespace linprog::core
