#pragma once

#include <array>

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

}  // namespace linprog::core
