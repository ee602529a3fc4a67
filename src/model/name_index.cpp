#include "model/name_index.h"

#include <algorithm>
#include <new>

namespace linprog::core {
namespace {

constexpr std::hash<std::string_view> kHashOfName;

}  // namespace

Index NameIndex::find(const std::vector<std::string>& names, std::string_view name) noexcept {
  try {
    for (; covered_ < size_of(names); ++covered_) {
      positions_.emplace(kHashOfName(names[covered_]), covered_);
    }
  } catch (const std::bad_alloc&) {
    forget();
  }
  auto first =
      static_cast<Index>(std::find(names.begin() + covered_, names.end(), name) - names.begin());
  for (auto [entry, end] = positions_.equal_range(kHashOfName(name)); entry != end; ++entry) {
    if (names[entry->second] == name) first = std::min(first, entry->second);
  }
  return first < size_of(names) ? first : -1;
}

void NameIndex::expect(Index position, std::string_view name) {
  if (std::ssize(positions_) > std::int64_t{2} * covered_) forget();  // most are outdated
  if (position < covered_) positions_.emplace(kHashOfName(name), position);
}

void NameIndex::forget() noexcept {
  positions_.clear();
  covered_ = 0;
}

}  // namespace linprog::core
