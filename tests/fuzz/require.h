#pragma once

#include <cstdio>
#include <cstdlib>
#include <string>

namespace linprog {

inline void require(bool holds, const std::string& claim) {
  if (holds) return;
  std::fprintf(stderr, "does not hold: %s\n", claim.c_str());
  std::abort();
}

}  // namespace linprog
