#include "system/blas.h"

#include <sys/mman.h>
#include <sys/resource.h>

#include <memory>
#include <mutex>
#include <new>
#include <vector>

extern "C" {
int openblas_get_num_threads();
void openblas_set_num_threads(int count);
[[gnu::weak]] void* blas_memory_alloc(int position);
[[gnu::weak]] void blas_memory_free(void* buffer);
}

namespace linprog::core {
namespace {

// OpenBLAS's thread count belongs to the process, so the record of who changed it must too.
std::mutex blas_mutex;
int blas_users = 0;
int host_blas_threads = 1;
int reserved_blas_buffers = 0;

bool has_memory_limit() {
  rlimit limit{};
  return (getrlimit(RLIMIT_AS, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY) ||
         (getrlimit(RLIMIT_DATA, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY);
}

// OpenBLAS maps a buffer for each thread that is inside it, and keeps the buffer. If the mapping
// fails it tries again for ever. So under a limit we have it map them now, having seen them fit.
void reserve_blas_buffers(int count) {
  constexpr std::size_t kBufferSize = std::size_t{130} << 20U;
  if (count <= reserved_blas_buffers || blas_memory_alloc == nullptr || !has_memory_limit()) return;
  std::vector<std::unique_ptr<void, void (*)(void*)>> held;
  held.reserve(count);
  for (int k = 0; k < count; ++k) {
    if (k + blas_users >= reserved_blas_buffers) {
      void* trial = mmap(nullptr, kBufferSize, PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
      if (trial == MAP_FAILED) throw std::bad_alloc();
      munmap(trial, kBufferSize);
    }
    held.emplace_back(blas_memory_alloc(0), blas_memory_free);
  }
  reserved_blas_buffers = count;
}

}  // namespace

SerialBlas::SerialBlas(int callers) : callers_(callers) {
  const std::lock_guard lock(blas_mutex);
  reserve_blas_buffers(blas_users + callers);
  blas_users += callers;
  if (blas_users > callers) return;
  host_blas_threads = openblas_get_num_threads();
  if (host_blas_threads != 1) openblas_set_num_threads(1);
}

SerialBlas::~SerialBlas() {
  const std::lock_guard lock(blas_mutex);
  blas_users -= callers_;
  if (blas_users == 0 && host_blas_threads != 1) openblas_set_num_threads(host_blas_threads);
}

}  // namespace linprog::core
