#pragma once

#include <array>
#include <vector>

#include "first_order/blocks.h"
#include "sparse/csc_matrix.h"

namespace linprog::core {

// Part of a matrix, laid out for products on vector units. A slice interleaves the entries of four
// short lines, or holds one long line. Lines come by falling length, so that little is padding and
// the loops' lengths are predicted.
class SlicedMatrix {
 public:
  SlicedMatrix() = default;
  // Takes the columns `lines` of `matrix`. An entry of row i gets the index place[i], or is left
  // out if that is negative; `lengths` counts the entries that stay, and must be falling.
  SlicedMatrix(const CscMatrix& matrix, const Indices& lines, const Indices& lengths,
               const Indices& place, Workers& workers);

  const Blocks& blocks() const { return blocks_; }

  using Products = std::array<double, Blocks::kMostLines>;
  // The products of the lines of one block with `vector`.
  void multiply(Index first, Index end, const double* vector, Products& products) const;

 private:
  static constexpr Index kLanes = Blocks::kGrain;

  Index slice_of(Index line) const {
    return line < long_lines_ ? line : long_lines_ + (line - long_lines_) / kLanes;
  }

  Blocks blocks_;
  Index long_lines_ = 0;  // a multiple of kLanes
  std::vector<std::int64_t> slice_start_;
  Indices index_;
  Vector value_;
};

}  // namespace linprog::core
