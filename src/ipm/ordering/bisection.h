#pragma once

#include <cstdint>

#include "ipm/ordering/coarsening.h"
#include "ipm/ordering/contest.h"

namespace linprog::core {

enum Side : std::uint8_t { kLeft, kRight, kSeparator };
using Sides = std::vector<Side>;

inline Side opposite(Side side) { return side == kLeft ? kRight : kLeft; }

// Splits a graph into two parts of similar size with few edges between them, by the multilevel
// scheme of Karypis and Kumar ("A fast and high quality multilevel scheme for partitioning
// irregular graphs", 1998). METIS itself is not called because it cannot be stopped, reseeds rand()
// and replaces signal handlers.
Sides bisect(const Graph& graph, std::minstd_rand& random, Attempt& attempt);

}  // namespace linprog::core
