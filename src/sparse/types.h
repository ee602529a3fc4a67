#pragma once

#include <cstdint>
#include <limits>
#include <vector>

namespace linprog::core {

// Counts rows, columns and the entries of a problem. Entries of a factor use 64 bits.
using Index = std::int32_t;
using Vector = std::vector<double>;
using Indices = std::vector<Index>;

inline constexpr double kInfinity = std::numeric_limits<double>::infinity();
inline constexpr double kNaN = std::numeric_limits<double>::quiet_NaN();

template <class Container>
Index size_of(const Container& items) {
  return static_cast<Index>(items.size());
}

}  // namespace linprog::core
