#include "system/cgroup.h"

#include <gtest/gtest.h>

#include <cmath>
#include <map>

#include "support/scratch_folder.h"

namespace linprog::core {
namespace {

CgroupLimits limits_given(const std::map<std::string, std::string>& files) {
  const ScratchFolder root;
  for (const auto& [path, content] : files) {
    std::filesystem::create_directories(std::filesystem::path(root / path).parent_path());
    root.write(path, content + '\n');
  }
  return read_cgroup_limits(root.path());
}

constexpr const char* kUnifiedMount =
    "22 1 8:1 / / rw - ext4 /dev/sda1 rw\n"
    "30 22 0:26 / /sys/fs/cgroup rw,nosuid shared:4 - cgroup2 cgroup2 rw,nsdelegate";

TEST(Cgroup, AContainerSeesItsGroupAtTheMountPoint) {
  const CgroupLimits limits = limits_given({{"proc/self/mountinfo", kUnifiedMount},
                                            {"proc/self/cgroup", "0::/"},
                                            {"sys/fs/cgroup/cpu.max", "150000 100000"},
                                            {"sys/fs/cgroup/memory.max", "8589934592"}});
  EXPECT_EQ(limits.cores, 1.5);
  EXPECT_EQ(limits.memory, 8589934592);
}

TEST(Cgroup, TheTightestAncestorCounts) {
  const CgroupLimits limits = limits_given({{"proc/self/mountinfo", kUnifiedMount},
                                            {"proc/self/cgroup", "0::/job:7/step"},
                                            {"sys/fs/cgroup/job:7/cpu.max", "800000 100000"},
                                            {"sys/fs/cgroup/job:7/memory.max", "4096"},
                                            {"sys/fs/cgroup/job:7/step/cpu.max", "40000 10000"},
                                            {"sys/fs/cgroup/job:7/step/memory.max", "max"},
                                            {"sys/fs/cgroup/other/memory.max", "1"}});
  EXPECT_EQ(limits.cores, 4);
  EXPECT_EQ(limits.memory, 4096);
}

TEST(Cgroup, VersionOneHasATreeForEachController) {
  const CgroupLimits limits = limits_given(
      {{"proc/self/mountinfo",
        "33 32 0:30 /docker/a /groups/cpu,cpuacct ro - cgroup cgroup rw,cpu,cpuacct\n"
        "36 32 0:33 / /groups/main\\040memory ro - cgroup cgroup rw,memory"},
       {"proc/self/cgroup", "4:memory:/job\n3:cpuset:/other\n1:cpu,cpuacct:/docker/a/task\n0::/"},
       {"groups/cpu,cpuacct/cpu.cfs_quota_us", "-1"},
       {"groups/cpu,cpuacct/cpu.cfs_period_us", "100000"},
       {"groups/cpu,cpuacct/task/cpu.cfs_quota_us", "200000"},
       {"groups/cpu,cpuacct/task/cpu.cfs_period_us", "100000"},
       {"groups/main memory/memory.limit_in_bytes", "9223372036854771712"},
       {"groups/main memory/job/memory.limit_in_bytes", "1000000"},
       {"groups/main memory/other/memory.limit_in_bytes", "1"}});
  EXPECT_EQ(limits.cores, 2);
  EXPECT_EQ(limits.memory, 1e6);
}

TEST(Cgroup, AbsentOrStrangeFilesSetNoLimit) {
  for (const CgroupLimits& limits :
       {limits_given({}), limits_given({{"proc/self/mountinfo", kUnifiedMount},
                                        {"proc/self/cgroup", "nonsense\n0::/gone"},
                                        {"sys/fs/cgroup/cpu.max", "max 100000"},
                                        {"sys/fs/cgroup/memory.max", ""}})}) {
    EXPECT_TRUE(std::isinf(limits.cores));
    EXPECT_TRUE(std::isinf(limits.memory));
  }
}

}  // namespace
}  // namespace linprog::core
