/* Preloaded, this makes the machine seem to have 16 cores. */
#define _GNU_SOURCE
#include <sched.h>
#include <unistd.h>

enum { kCores = 16 };

long __sysconf(int name); /* glibc's other name for it */

long sysconf(int name) {
  return name == _SC_NPROCESSORS_CONF || name == _SC_NPROCESSORS_ONLN ? kCores : __sysconf(name);
}

/* NOLINTNEXTLINE(readability-inconsistent-declaration-parameter-name) */
int sched_getaffinity(pid_t process, size_t size, cpu_set_t* cores) {
  (void)process;
  CPU_ZERO_S(size, cores);
  for (int core = 0; core < kCores; ++core) CPU_SET_S(core, size, cores);
  return 0;
}
