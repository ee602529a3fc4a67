#pragma once

#include <cstddef>
#include <cstdint>

namespace linprog::core {

inline constexpr std::size_t kMaxNameLength = 4096;

// Bounds in bytes on what a reader takes in. Each is far above real use, and docs/files.md has
// them.
struct InputLimits {
  std::uint64_t size = std::uint64_t{16} << 30U;
  std::uint64_t line = std::uint64_t{256} << 20U;  // an LP file may have a whole row on one line
  // Models pack 5 to 100 times, and endless repetition over 1000 times.
  std::uint64_t packing_ratio = 500;
  std::uint64_t size_at_any_ratio = std::uint64_t{256} << 20U;
};

}  // namespace linprog::core
