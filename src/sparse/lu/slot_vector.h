#pragma once

#include "sparse/bit_set.h"

namespace linprog::core {

// A vector in the order of the pivots, whose places are called slots. In that order the marks of
// its nonzeros tell a triangular solve what to visit next, so it needs no depth-first search.
struct SlotVector {
  Vector value;
  BitSet marks;
  Index slots = 0;        // how many are in use
  bool is_dense = false;  // then the sweeps do not keep the marks

  void resize(Index capacity) {
    value.resize(static_cast<size_t>(BitSet::words_for(capacity)) * BitSet::kWordBits);
    marks.reset(capacity);
  }

  // Calls visit(slot) for each nonzero, and perhaps for zeros.
  template <class Visit>
  void for_each(Visit visit) {
    for (Index w = 0; is_dense && w < BitSet::words_for(slots); ++w) {
      const double* const values = &value[static_cast<size_t>(w) * BitSet::kWordBits];
      marks.words()[w] = BitSet::word_where([&](Index k) { return values[k] != 0; });
    }
    marks.for_each(visit);
  }
};

}  // namespace linprog::core
