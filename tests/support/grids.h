#pragma once

#include <array>
#include <random>

#include "sparse/csc_matrix.h"

namespace linprog::core {

// The node-arc matrix of a cubic grid, so that A A' is its Laplacian.
inline CscMatrix grid_matrix(Index side) {
  CscMatrix a;
  a.rows = side * side * side;
  for (Index node = 0; node < a.rows; ++node) {
    for (const Index stride : std::array{1, side, side * side}) {
      if (node / stride % side == side - 1) continue;
      a.push(node, 1);
      a.push(node + stride, -1);
      a.close_column();
    }
  }
  return a;
}

// Columns of six entries, each within one of `blocks` sets of rows. The first `links` rows are
// shared.
inline CscMatrix scattered_matrix(Index rows, Index blocks, Index links = 0) {
  std::minstd_rand random(1);
  CscMatrix a;
  a.rows = rows + links;
  for (Index j = 0; j < 3 * rows; ++j) {
    const Index size = rows / blocks;
    for (Index k = 0; k < 6; ++k) a.push(links + j % blocks * size + Index(random() % size), 1);
    if (links > 0) a.push(Index(random() % links), 1);
    a.close_column();
  }
  canonicalize(a);
  return a;
}

}  // namespace linprog::core
