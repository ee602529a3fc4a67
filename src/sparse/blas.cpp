#include "sparse/blas.h"

#include <mutex>

extern "C" {
int openblas_get_num_threads();
void openblas_set_num_threads(int count);
}

namespace linprog::core {
namespace {

// OpenBLAS's thread count belongs to the process, so the record of who changed it must too.
std::mutex blas_mutex;
int blas_users = 0;
int host_blas_threads = 1;

}  // namespace

SerialBlas::SerialBlas() {
  const std::lock_guard lock(blas_mutex);
  if (blas_users++ > 0) return;
  host_blas_threads = openblas_get_num_threads();
  if (host_blas_threads != 1) openblas_set_num_threads(1);
}

SerialBlas::~SerialBlas() {
  const std::lock_guard lock(blas_mutex);
  if (--blas_users == 0 && host_blas_threads != 1) openblas_set_num_threads(host_blas_threads);
}

}  // namespace linprog::core
