#pragma once

#include <cstdint>
#include <span>

#include "sparse/lu/pooled_lists.h"
#include "sparse/lu/slot_vector.h"

namespace linprog::core {

// A triangular matrix with a unit diagonal, as lines (its columns, or the rows of its transpose).
// A solve takes each slot in turn and subtracts that multiple of its line from the vector.
class Triangle {
 public:
  void reset(Index slots);

  // Line `slot` must be empty.
  void set_line(Index slot, std::span<const FactorEntry> entries);
  void push(Index slot, FactorEntry entry) {
    lines_.push(slot, entry);
    in_use_.insert(slot);
  }
  void drop_line(Index slot) { in_use_.erase(slot); }

  // Fills an empty triangle from the first `slots` lines of another. `counts` is work space.
  void set_to_transpose(const Triangle& other, Index slots, Indices& counts);

  // For lines that reach later slots only, and earlier slots only. Both return the work done.
  std::int64_t solve_forward(SlotVector& x) const;
  std::int64_t solve_backward(SlotVector& x) const;

 private:
  template <bool kForward, bool kDense>
  std::int64_t sweep(SlotVector& x) const;

  PooledLists<FactorEntry> lines_;
  SlotSet in_use_;  // the lines that have entries
};

}  // namespace linprog::core
