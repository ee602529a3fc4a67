#pragma once

#include <cstdint>
#include <limits>

namespace linprog::core {

// What an algorithm needs from the options, with every default filled in.
struct Settings {
  std::int64_t max_iterations = std::numeric_limits<std::int64_t>::max();
  double feasibility_tolerance = 1e-7;
  double optimality_tolerance = 1e-7;
  int threads = 1;
};

}  // namespace linprog::core
