#include "system/resources.h"

#include <algorithm>
#include <atomic>
#include <cmath>
#include <limits>
#include <thread>

#ifdef _WIN32
#include "system/windows.h"
#else
#include <sched.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>
#endif

#include "system/cgroup.h"

namespace linprog::core {
namespace {

int cores_in_mask() {
#ifdef __linux__
  cpu_set_t allowed;
  if (sched_getaffinity(0, sizeof allowed, &allowed) == 0) return CPU_COUNT(&allowed);
#endif
  return std::max(1, static_cast<int>(std::thread::hardware_concurrency()));
}

// Read once, as the files take longer to read than a small problem takes to solve.
int cores_in_quota() {
  static std::atomic<int> known = 0;
  if (known == 0) {
    known = static_cast<int>(std::clamp(std::ceil(read_cgroup_limits().cores), 1.0, 1e6));
  }
  return known;
}

double physical_memory() {
#ifdef _WIN32
  MEMORYSTATUSEX status{};
  status.dwLength = sizeof status;
  if (GlobalMemoryStatusEx(&status) != 0) return static_cast<double>(status.ullTotalPhys);
#else
  const auto pages = static_cast<double>(sysconf(_SC_PHYS_PAGES));
  if (pages > 0) return pages * static_cast<double>(sysconf(_SC_PAGESIZE));
#endif
  return std::numeric_limits<double>::infinity();
}

}  // namespace

int available_cores() { return std::min(cores_in_mask(), cores_in_quota()); }

double available_memory() { return std::min(physical_memory(), read_cgroup_limits().memory); }

bool has_address_space([[maybe_unused]] std::size_t bytes) {
#ifndef _WIN32
  const auto is_limited = [](auto resource) {
    rlimit limit{};
    return getrlimit(resource, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY;
  };
  if (!is_limited(RLIMIT_AS) && !is_limited(RLIMIT_DATA)) return true;
  void* trial =
      mmap(nullptr, bytes, PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
  if (trial == MAP_FAILED) return false;
  munmap(trial, bytes);
#endif
  return true;
}

}  // namespace linprog::core
