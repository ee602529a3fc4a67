#pragma once

#include <cstdint>
#include "sparse/types.h"

namespace linprog::core {

// Positions among variables or rows: those listed, or else the first `count`.
class Selection {
 public:
  Selection(Index count, const std::int64_t* indices) : count_(count), indices_(indices) {}

  Index size() const { return count_; }
  Index operator[](Index k) const {
    return indices_ == nullptr ? k : static_cast<Index>(indices_[k]);
  }

 private:
  Index count_;
  const std::int64_t* indices_;
};

// Places in a matrix, each given by its row and its column.
struct Places {
  Selection rows, columns;
};

}  // namespace linprog::core
