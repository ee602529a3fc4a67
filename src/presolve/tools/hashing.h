#pragma once

#include <cstdint>

namespace linprog::core {

// Spreads each bit over all the others, so that a sum of results is a good hash of a set.
inline std::uint64_t scramble(std::uint64_t bits) {
  constexpr std::uint64_t kGoldenRatio = 0x9e3779b97f4a7c15;
  bits = (bits + 1) * kGoldenRatio;
  bits = (bits ^ (bits >> 32)) * kGoldenRatio;
  return bits ^ (bits >> 29);
}

}  // namespace linprog::core
