#include "system/paths.h"

#include <array>
#include <charconv>
#include <string_view>

namespace linprog::core {

namespace fs = std::filesystem;

fs::path native_path(const std::string& path) {
#ifdef _WIN32
  return std::u8string(path.begin(), path.end());
#else
  return path;
#endif
}

namespace {

// These names work on a system that has no such files, too.
std::optional<int> standard_stream(std::string_view path) {
  constexpr std::array kNames{"/dev/stdin", "/dev/stdout", "/dev/stderr"};
  for (int number = 0; number < std::ssize(kNames); ++number) {
    if (path == kNames[number]) return number;
  }
  return {};
}

#ifndef _WIN32
std::optional<Destination> listed_descriptor(const fs::path& path) {
  const std::string name = path.filename();
  int number = 0;
  const auto [end, fault] = std::from_chars(name.data(), name.data() + name.size(), number);
  if (fault != std::errc() || *end != '\0') return {};
  std::error_code unknown;
  const std::string folder = fs::canonical(path.parent_path() / ".", unknown);
  if (folder == "/dev/fd") return Destination{path, number};
  if (!folder.starts_with("/proc/") || !folder.ends_with("/fd")) return {};
  const std::string process = fs::canonical("/proc/self", unknown);
  return Destination{path, number, folder.starts_with(process + '/')};
}
#endif

}  // namespace

Destination destination_of(const std::string& path) {
  if (const std::optional<int> number = standard_stream(path)) return {path, number};
#ifdef _WIN32
  return {path, {}};
#else
  constexpr int kMostLinks = 40;  // a longer chain is a circle, which opening it will report
  fs::path current = path;
  for (int links = 0; links < kMostLinks; ++links) {
    if (std::optional<Destination> listed = listed_descriptor(current)) return *listed;
    std::error_code is_no_link;
    const fs::path next = fs::read_symlink(current, is_no_link);
    if (is_no_link) break;
    current = current.parent_path() / next;
  }
  return {current, {}};
#endif
}

}  // namespace linprog::core
