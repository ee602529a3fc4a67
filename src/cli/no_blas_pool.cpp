// As it loads, OpenBLAS starts a thread for each core and reserves 128 MB for each. linprog never
// uses those threads, and under `ulimit -v` they retry for ever and keep the process from ending.
// OpenBLAS starts none if it sees one core, so it is shown only one while the libraries load. (Its
// environment variable cannot be set this early.)
#if defined(__linux__)
#include <sched.h>

namespace {

cpu_set_t allowed_cores;
bool cores_are_hidden = false;

void hide_cores() {
  const int current = sched_getcpu();
  if (current < 0 || sched_getaffinity(0, sizeof allowed_cores, &allowed_cores) != 0) return;
  cpu_set_t one_core;
  CPU_ZERO(&one_core);
  CPU_SET(current, &one_core);
  cores_are_hidden = sched_setaffinity(0, sizeof one_core, &one_core) == 0;
}

// The loader runs this before the constructors of shared libraries, and the program's own after.
[[gnu::section(".preinit_array"), gnu::used]] void (*const kBeforeLibraries)() = hide_cores;

[[gnu::constructor]] void restore_cores() {
  if (cores_are_hidden) sched_setaffinity(0, sizeof allowed_cores, &allowed_cores);
}

}  // namespace
#endif
