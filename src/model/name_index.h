#pragma once

#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "sparse/types.h"

namespace linprog::core {

// Finds a name in a list in constant time. It is built by the first search, so it costs nothing to
// those who never search, and it catches up by itself with names that were appended.
class NameIndex {
 public:
  // The first position of that name, or -1. Without memory for the index it searches the list.
  Index find(const std::vector<std::string>& names, std::string_view name) noexcept;

  // Call it before a position gets a new name.
  void expect(Index position, std::string_view name);
  // Call it when names move or go.
  void forget() noexcept;

 private:
  std::unordered_multimap<std::size_t, Index> positions_;  // by hash; some may be outdated
  Index covered_ = 0;
};

}  // namespace linprog::core
