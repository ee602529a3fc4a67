// The limits that Linux's control groups, of version 1 or 2, put on this process: those of a
// container or a batch job.
#pragma once

#include <limits>
#include <string>

namespace linprog::core {

struct CgroupLimits {
  double cores = std::numeric_limits<double>::infinity();
  double memory = std::numeric_limits<double>::infinity();  // in bytes
};

// The tightest limits of the process's groups and their ancestors. `root` is put before each path.
CgroupLimits read_cgroup_limits(const std::string& root = "");

}  // namespace linprog::core
