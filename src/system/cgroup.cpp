#include "system/cgroup.h"

#include <algorithm>
#include <charconv>
#include <cstdint>
#include <fstream>
#include <optional>
#include <string_view>
#include <vector>

namespace linprog::core {
namespace {

using Words = std::vector<std::string>;

Words split(std::string_view text, char separator) {
  Words words;
  for (std::size_t start = 0; start <= text.size();) {
    const std::size_t end = std::min(text.find(separator, start), text.size());
    words.emplace_back(text.substr(start, end - start));
    start = end + 1;
  }
  return words;
}

Words lines_of(const std::string& path) {
  Words lines;
  std::ifstream file(path);
  for (std::string line; std::getline(file, line);) lines.push_back(line);
  return lines;
}

// Nothing where the file is absent, or says "max" or -1.
std::optional<double> number_in(const std::string& path, std::size_t position = 0) {
  const Words lines = lines_of(path);
  const Words words = lines.empty() ? Words() : split(lines[0], ' ');
  if (position >= words.size()) return {};
  const std::string& word = words[position];
  std::int64_t number = 0;
  std::from_chars(word.data(), word.data() + word.size(), number);
  if (number <= 0) return {};
  return static_cast<double>(number);
}

void tighten(CgroupLimits& limits, const std::string& folder) {
  const auto limit_cores = [&](std::optional<double> quota, std::optional<double> period) {
    if (quota && period) limits.cores = std::min(limits.cores, *quota / *period);
  };
  limit_cores(number_in(folder + "/cpu.max"), number_in(folder + "/cpu.max", 1));
  limit_cores(number_in(folder + "/cpu.cfs_quota_us"), number_in(folder + "/cpu.cfs_period_us"));
  for (const char* name : {"/memory.max", "/memory.limit_in_bytes"}) {
    limits.memory = std::min(limits.memory, number_in(folder + name).value_or(limits.memory));
  }
}

// mountinfo writes a space as \040.
std::string unescaped(std::string path) {
  for (std::size_t at = 0; (at = path.find('\\', at)) != path.npos && at + 4 <= path.size(); ++at) {
    int code = 0;
    std::from_chars(&path[at + 1], &path[at + 4], code, 8);
    path.replace(at, 4, 1, static_cast<char>(code));
  }
  return path;
}

struct Mount {
  std::string top;  // the group that is seen at the mount point
  std::string point;
  Words controllers;  // version 2 has one without a name, as in /proc/self/cgroup
};

// A line is "id parent device top point options [tags...] - type source options": see proc(5).
std::vector<Mount> cgroup_mounts(const std::string& root) {
  std::vector<Mount> mounts;
  for (const std::string& line : lines_of(root + "/proc/self/mountinfo")) {
    const Words words = split(line, ' ');
    if (words.size() < 10) continue;
    const std::string& type = words[words.size() - 3];
    if (type != "cgroup" && type != "cgroup2") continue;
    mounts.push_back({words[3] == "/" ? "" : unescaped(words[3]), root + unescaped(words[4]),
                      split(type == "cgroup" ? words.back() : "", ',')});
  }
  return mounts;
}

bool contains(const Words& words, std::string_view word) {
  return std::find(words.begin(), words.end(), word) != words.end();
}

}  // namespace

CgroupLimits read_cgroup_limits(const std::string& root) {
  CgroupLimits limits;
  const std::vector<Mount> mounts = cgroup_mounts(root);
  for (const std::string& line : lines_of(root + "/proc/self/cgroup")) {
    const Words words = split(line, ':');  // id:controllers:group
    if (words.size() < 3) continue;
    const std::string group = line.substr(words[0].size() + words[1].size() + 2);
    for (const char* controller : {"", "cpu", "memory"}) {
      if (!contains(split(words[1], ','), controller)) continue;
      for (const Mount& mount : mounts) {
        if (!contains(mount.controllers, controller)) continue;
        std::string folder = mount.point;
        tighten(limits, folder);
        if (!(group + '/').starts_with(mount.top + '/')) continue;
        for (const std::string& name : split(group.substr(mount.top.size()), '/')) {
          if (!name.empty()) tighten(limits, folder += '/' + name);
        }
      }
    }
  }
  return limits;
}

}  // namespace linprog::core
