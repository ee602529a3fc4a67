#pragma once

#include <cstring>

#include "sparse/types.h"

namespace linprog::core {

// Several times as fast as == on doubles.
inline bool have_same_bits(const Vector& a, const Vector& b) {
  return a.size() == b.size() &&
         (a.empty() || std::memcmp(a.data(), b.data(), a.size() * sizeof(double)) == 0);
}

}  // namespace linprog::core
