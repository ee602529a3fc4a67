#pragma once

#include <vector>

#include "ipm/kkt/panels.h"
#include "sparse/ranges.h"

namespace linprog::core {

// How threads share a triangular solve. The elimination tree is cut into pieces of similar size,
// in levels from the leaves up; the pieces of one level need nothing from one another. Going up,
// a piece collects its changes to the pivots above it in slots of its own, which lie behind the
// pivots in the vector. The schedule does not depend on the number of threads.
class SolveSchedule {
 public:
  struct Level {
    Range pieces;
    Indices wide_panels;  // one after another, all threads work on each
    // Pivot targets[t] is owed the slots from slot_start[t] up to slot_start[t + 1].
    Indices targets, slot_start{0}, slots;
  };
  struct Piece {
    Indices panels;
    // For the rows under each panel's triangle in turn, the pivot or the slot. Empty if the piece
    // is alone on its level, and needs no slots.
    Indices places;
  };

  explicit SolveSchedule(const Panels& panels);

  std::vector<Level> levels;
  std::vector<Piece> pieces;
  Index vector_size;

 private:
  void assign_slots(const Panels& panels, Level& level, Indices& place_of);
};

}  // namespace linprog::core
