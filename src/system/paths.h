#pragma once

#include <filesystem>
#include <optional>
#include <string>

namespace linprog::core {

// On Windows too, the text is UTF-8.
std::filesystem::path native_path(const std::string& path);

// Where a path leads, once the links at its end are followed.
struct Destination {
  std::string path;               // it need not exist
  std::optional<int> descriptor;  // if it names an open file, as /dev/stderr and /dev/fd/3 do
  bool is_ours = true;            // false for a descriptor of another process
};

Destination destination_of(const std::string& path);

}  // namespace linprog::core
