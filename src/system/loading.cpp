#include "system/loading.h"

#include <cstdlib>

#ifdef __has_feature
#if __has_feature(address_sanitizer) || __has_feature(thread_sanitizer)
#define LINPROG_SANITIZED
#endif
#endif

// This needs glibc's loader, and runs before a sanitizer is ready.
#if defined(__GLIBC__) && defined(__linux__) && defined(__LP64__) && \
    !defined(LINPROG_SANITIZED) && !defined(__SANITIZE_ADDRESS__) && !defined(__SANITIZE_THREAD__)

#include <link.h>
#include <sched.h>
#include <sys/resource.h>
#include <sys/syscall.h>
#include <unistd.h>

#include <algorithm>
#include <string_view>

#include "system/openblas.h"
#include "system/resources.h"

namespace linprog::core {
namespace {

// A copy of OpenBLAS inside the shared library serves nobody else, and we never use its threads.
#ifdef LINPROG_PRIVATE_BLAS
constexpr bool kBlasIsPrivate = true;
#else
constexpr bool kBlasIsPrivate = false;
#endif

cpu_set_t cores_before_loading;
bool blas_pool_is_postponed = false;

// The loader has not yet prepared the usual way to call another library, nor a preloaded one.
long (*const volatile kEarlySyscall)(long, ...) = syscall;

bool is_limited_at_load(long resource) {
  rlimit limit{};
  return kEarlySyscall(SYS_prlimit64, 0L, resource, nullptr, &limit) == 0 &&
         limit.rlim_cur != RLIM_INFINITY;
}

void before_dependencies() {
  kEarlySyscall(SYS_sched_getaffinity, 0L, sizeof cores_before_loading, &cores_before_loading);
  // OpenBLAS counts the cores only if these are still zero.
  if (&blas_cpu_number == nullptr || &blas_num_threads == nullptr || blas_cpu_number != 0) return;
  if (kBlasIsPrivate || is_limited_at_load(RLIMIT_AS) || is_limited_at_load(RLIMIT_DATA)) {
    blas_cpu_number = blas_num_threads = 1;
    blas_pool_is_postponed = !kBlasIsPrivate;
  }
}

// For a host that uses OpenBLAS too: the threads that it would have had, if they fit easily.
void start_blas_pool() {
  long threads = openblas_get_num_procs();
  for (const char* name : {"OPENBLAS_NUM_THREADS", "GOTO_NUM_THREADS", "OMP_NUM_THREADS"}) {
    const char* const text = std::getenv(name);
    if (const long asked = text == nullptr ? 0 : std::strtol(text, nullptr, 10); asked > 0) {
      threads = std::min(threads, asked);
      break;
    }
  }
  if (openblas_build() == OpenBlasBuild::pthread &&
      has_address_space(4 * kOpenBlasBufferBytes * threads)) {
    openblas_set_num_threads(static_cast<int>(threads));
  }
}

// Such a program is the one that OMP_PROC_BIND was meant for.
bool program_links_open_mp() {
  const link_map& program = *_r_debug.r_map;
  ElfW(Addr) names = 0;
  for (const ElfW(Dyn)* entry = program.l_ld; entry->d_tag != DT_NULL; ++entry) {
    if (entry->d_tag == DT_STRTAB) names = entry->d_un.d_ptr;
  }
  if (names < program.l_addr) names += program.l_addr;  // where the table is read-only
  for (const ElfW(Dyn)* entry = program.l_ld; entry->d_tag != DT_NULL; ++entry) {
    if (entry->d_tag != DT_NEEDED) continue;
    const std::string_view name = reinterpret_cast<const char*>(names + entry->d_un.d_val);
    if (name.find("omp.so") != name.npos) return true;
  }
  return false;
}

void after_dependencies() {
  // A mask that did not change needs no question to OpenMP, which might start its runtime.
  cpu_set_t cores;
  if (sched_getaffinity(0, sizeof cores, &cores) == 0 &&
      !CPU_EQUAL(&cores, &cores_before_loading) && omp_get_proc_bind != nullptr &&
      omp_get_proc_bind() != 0 && !program_links_open_mp()) {
    sched_setaffinity(0, sizeof cores_before_loading, &cores_before_loading);
  }
  if (blas_pool_is_postponed) start_blas_pool();
}

}  // namespace

// The loader asks a resolver which function to call as it relocates the library. That is the only
// code of ours that runs before the constructors of our dependencies.
extern "C" {
[[gnu::visibility("hidden")]] decltype(&after_dependencies) resolve_linprog_loading() {
  before_dependencies();
  return after_dependencies;
}
[[gnu::visibility("hidden"), gnu::ifunc("resolve_linprog_loading")]] void finish_linprog_loading();
}

void finish_loading() { finish_linprog_loading(); }

}  // namespace linprog::core

#else

void linprog::core::finish_loading() {}

#endif
