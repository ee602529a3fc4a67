#pragma once

#include <string>
#include <string_view>
#include <variant>
#include <vector>

namespace linprog::cli {

// A part of the report that can be shown to a person or given to a program.
struct Table {
  using Cell = std::variant<std::string_view, double>;

  std::string key;    // in JSON
  std::string title;  // in text
  std::vector<const char*> headings;
  std::vector<std::vector<Cell>> rows{};

  std::string as_text() const;
  // A member of an object: the key, and an array with an object for each row.
  std::string as_json() const;
};

}  // namespace linprog::cli
