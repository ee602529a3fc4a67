#pragma once

#include <cstdint>
#include <vector>

namespace linprog::core {

// For a row, the status is that of its activity a'x. A nonbasic free variable is at zero.
enum class BasisStatus : std::int8_t { basic = 0, at_lower = 1, at_upper = 2, at_zero = 3 };

// The status of the variable's negative.
inline BasisStatus mirrored(BasisStatus status) {
  if (status == BasisStatus::at_lower) return BasisStatus::at_upper;
  return status == BasisStatus::at_upper ? BasisStatus::at_lower : status;
}

struct Basis {
  std::vector<BasisStatus> columns, rows;

  bool operator==(const Basis&) const = default;
};

}  // namespace linprog::core
