#pragma once

#include <span>

#include "sparse/types.h"

namespace linprog::core {

// The pattern of a symmetric matrix: both triangles, unsorted, without the diagonal.
struct Graph {
  Indices start{0};
  Indices adjacent;

  Index nodes() const { return size_of(start) - 1; }
  Index degree(Index node) const { return start[node + 1] - start[node]; }
  std::span<const Index> neighbours(Index node) const {
    return {adjacent.data() + start[node], adjacent.data() + start[node + 1]};
  }
  void close_node() { start.push_back(size_of(adjacent)); }
};

}  // namespace linprog::core
