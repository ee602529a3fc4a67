#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "sparse/types.h"

namespace linprog::core {

// Numbers names in the order of their arrival. Looking names up is much of a reader's time, and
// open addressing misses the cache half as often as std::unordered_map.
class NameTable {
 public:
  static constexpr Index kAbsent = -1;

  Index find(std::string_view name) const { return slots_[slot_of(name, hash_of(name))].number; }
  // Lists of bounds and sides mostly keep the order of arrival, and then `last` saves the search.
  Index find_after(Index last, std::string_view name) const {
    if (last + 1 < size() && names_[last + 1] == name) return last + 1;
    return last != kAbsent && names_[last] == name ? last : find(name);
  }
  bool contains(std::string_view name) const { return find(name) != kAbsent; }
  // The name's number, and whether it is new.
  std::pair<Index, bool> insert(std::string_view name);

  Index size() const { return size_of(names_); }
  const std::string& operator[](Index number) const { return names_[number]; }
  std::vector<std::string> release() && { return std::move(names_); }

 private:
  struct Slot {
    std::uint32_t hash = 0;
    Index number = kAbsent;
  };

  // Names that differ only in their last character, as x120 to x129, are mostly used together, and
  // so get slots side by side.
  static std::uint32_t hash_of(std::string_view name) {
    if (name.empty()) return 0;
    const std::size_t stem = std::hash<std::string_view>()({name.data(), name.size() - 1});
    return static_cast<std::uint32_t>(stem) + static_cast<unsigned char>(name.back());
  }
  // The slot that holds the name, or the empty one where it belongs.
  std::size_t slot_of(std::string_view name, std::uint32_t hash) const;
  void grow();

  std::vector<std::string> names_;
  std::vector<Slot> slots_ = std::vector<Slot>(16);  // a power of two, at most half of them in use
};

}  // namespace linprog::core
