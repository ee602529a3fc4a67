// Comparisons that ignore the case of ASCII letters, whatever the locale.
#pragma once

#include <algorithm>
#include <string_view>

namespace linprog::core {

inline bool same_letter(char a, char b) {
  const auto lower = [](char c) { return c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c; };
  return lower(a) == lower(b);
}

inline bool same_word(std::string_view a, std::string_view b) {
  return std::equal(a.begin(), a.end(), b.begin(), b.end(), same_letter);
}

}  // namespace linprog::core
