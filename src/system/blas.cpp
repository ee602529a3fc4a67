#include "system/blas.h"

#include <algorithm>
#include <bit>
#include <condition_variable>
#include <cstdint>
#include <cstdlib>
#include <cstring>
#include <memory>
#include <mutex>
#include <new>
#include <vector>

#include "system/fork.h"
#include "system/loading.h"
#include "system/openblas.h"
#include "system/resources.h"

namespace linprog::core {

// Fortran takes integers by address, so where the low half comes first a 64-bit integer suits a
// BLAS of either width. Of LAPACK, only what OpenBLAS writes itself may be used: the rest passes
// 32-bit integers on to the host's BLAS.
constexpr bool kLowHalfFirst = std::endian::native == std::endian::little;
using BlasInteger = std::conditional_t<kLowHalfFirst, std::int64_t, std::int32_t>;

namespace fortran {
extern "C" {
double ddot_(const BlasInteger* n, const double* x, const BlasInteger* incx, const double* y,
             const BlasInteger* incy);
void dgemm_(const char* trans_a, const char* trans_b, const BlasInteger* m, const BlasInteger* n,
            const BlasInteger* k, const double* alpha, const double* a, const BlasInteger* lda,
            const double* b, const BlasInteger* ldb, const double* beta, double* c,
            const BlasInteger* ldc);
void sgemm_(const char* trans_a, const char* trans_b, const BlasInteger* m, const BlasInteger* n,
            const BlasInteger* k, const float* alpha, const float* a, const BlasInteger* lda,
            const float* b, const BlasInteger* ldb, const float* beta, float* c,
            const BlasInteger* ldc);
void dgetrf_(const BlasInteger* m, const BlasInteger* n, double* a, const BlasInteger* lda,
             std::int32_t* pivots, BlasInteger* info);
void dpotrf_(const char* triangle, const BlasInteger* n, double* a, const BlasInteger* lda,
             BlasInteger* info);
void dtrsv_(const char* triangle, const char* trans, const char* diagonal, const BlasInteger* n,
            const double* a, const BlasInteger* lda, double* x, const BlasInteger* incx);
}
}  // namespace fortran

namespace {

// The serial build takes no locks. The others have a table of buffers, half of which is for their
// own threads.
int most_blas_callers() {
  constexpr int kFewestPlaces = 25;
  if (openblas_build() == OpenBlasBuild::serial) return 1;
  const char* const setting = std::strstr(openblas_get_config(), "MAX_THREADS=");
  if (setting == nullptr) return kFewestPlaces;
  return std::max<int>(kFewestPlaces, std::strtol(std::strchr(setting, '=') + 1, nullptr, 10));
}

// Has OpenBLAS map the buffers of so many callers, while none is inside.
void map_blas_buffers([[maybe_unused]] int callers) {
#ifdef __ELF__
  if (blas_memory_alloc == nullptr) return;
  void* const buffer = blas_memory_alloc(0);
  if (callers > 1) map_blas_buffers(callers - 1);
  blas_memory_free(buffer);
#endif
}

// Lets in as many threads as OpenBLAS has buffers for, and holds its thread count at one meanwhile.
class BlasGate {
 public:
  void enter() {
    std::unique_lock lock(mutex_);
    while (is_closed_ || callers_ == places_) {
      if (is_closed_ || !add_place(lock)) changed_.wait(lock);
    }
    // In the OpenMP build the count belongs to each thread, and BlasTurn sets it.
    if (callers_++ > 0 || openblas_build() != OpenBlasBuild::pthread) return;
    host_threads_ = openblas_get_num_threads();
    if (host_threads_ != 1) openblas_set_num_threads(1);
  }

  void leave() {
    const std::lock_guard lock(mutex_);
    if (--callers_ == 0 && host_threads_ != 1) openblas_set_num_threads(host_threads_);
    changed_.notify_all();
  }

  // A child must not inherit the locks, buffers and settings of threads that it does not have.
  void before_fork() {
    std::unique_lock lock(mutex_);
    wait_until_empty(lock);
    lock.release();
  }
  void after_fork_in_parent() { mutex_.unlock(); }
  void after_fork_in_child() {
    std::construct_at(&changed_);  // forgets who was waiting
    mutex_.unlock();
  }

 private:
  void wait_until_empty(std::unique_lock<std::mutex>& lock) {
    changed_.wait(lock, [this] { return !is_closed_; });
    is_closed_ = true;
    changed_.wait(lock, [this] { return callers_ == 0; });
    is_closed_ = false;
    changed_.notify_all();
  }

  // Returns false, without having waited, if the caller must wait for a place that there is.
  bool add_place(std::unique_lock<std::mutex>& lock) {
    if (places_ == 0) {
      most_places_ = most_blas_callers();
      if (!has_address_space(kOpenBlasBufferBytes)) throw std::bad_alloc();
    } else {
      // The solve itself needs memory more than it needs another thread.
      const auto has_room = [] { return has_address_space(4 * kOpenBlasBufferBytes); };
      if (places_ == most_places_ || !has_room()) return false;
      wait_until_empty(lock);
      if (!has_room()) return true;
    }
    map_blas_buffers(++places_);
    return true;
  }

  std::mutex mutex_;
  std::condition_variable changed_;
  int callers_ = 0, places_ = 0, most_places_ = 0;
  bool is_closed_ = false;
  int host_threads_ = 1;
};

// OpenBLAS's buffers and thread count belong to the process, so their guard must too.
BlasGate blas_gate;

[[gnu::constructor]] void prepare_blas() {
  finish_loading();
  around_fork([] { blas_gate.before_fork(); }, [] { blas_gate.after_fork_in_parent(); },
              [] { blas_gate.after_fork_in_child(); });
}

}  // namespace

// CHOLMOD's OpenMP loops insist on four threads, lose time, and hang in the child after a fork.
// Only the number of active levels turns them off.
BlasTurn::BlasTurn() {
  blas_gate.enter();
#ifdef __ELF__
  if (omp_get_max_threads == nullptr) return;
  host_open_mp_threads_ = omp_get_max_threads();
  host_open_mp_levels_ = omp_get_max_active_levels();
  omp_set_num_threads(1);
  omp_set_max_active_levels(0);
#endif
}

BlasTurn::~BlasTurn() {
#ifdef __ELF__
  if (host_open_mp_threads_ > 0) {
    omp_set_num_threads(host_open_mp_threads_);
    omp_set_max_active_levels(host_open_mp_levels_);
  }
#endif
  blas_gate.leave();
}

void blas_multiply(int m, int n, int k, double alpha, const double* a, int a_stride,
                   const double* b, int b_stride, double beta, double* c, int c_stride) {
  const BlasInteger rows = m, columns = n, depth = k;
  const BlasInteger lda = a_stride, ldb = b_stride, ldc = c_stride;
  const BlasTurn turn;
  fortran::dgemm_("N", "T", &rows, &columns, &depth, &alpha, a, &lda, b, &ldb, &beta, c, &ldc);
}

void blas_multiply(int m, int n, int k, float alpha, const float* a, int a_stride, const float* b,
                   int b_stride, float beta, float* c, int c_stride) {
  const BlasInteger rows = m, columns = n, depth = k;
  const BlasInteger lda = a_stride, ldb = b_stride, ldc = c_stride;
  const BlasTurn turn;
  fortran::sgemm_("N", "T", &rows, &columns, &depth, &alpha, a, &lda, b, &ldb, &beta, c, &ldc);
}

void blas_factorize_lu(double* a, std::span<int> swaps) {
  if (swaps.empty()) return;
  const auto order = static_cast<BlasInteger>(swaps.size());
  std::vector<std::int32_t> pivots(2 * swaps.size());
  BlasInteger info = 0;
  const BlasTurn turn;
  fortran::dgetrf_(&order, &order, a, &order, pivots.data(), &info);
  // Pivots count from 1, so a zero is the high half of a wide one.
  const std::size_t step = pivots[1] == 0 ? 2 : 1;
  for (std::size_t k = 0; k < swaps.size(); ++k) swaps[k] = pivots[k * step] - 1;
}

bool blas_factorize_cholesky(double* a, int order) {
  if (order == 0) return true;
  const BlasInteger n = order;
  BlasInteger failed_pivot = 0;
  const BlasTurn turn;
  fortran::dpotrf_("L", &n, a, &n, &failed_pivot);
  return failed_pivot == 0;
}

void blas_solve_cholesky(const double* factor, std::span<double> x) {
  if (x.empty()) return;
  const auto n = static_cast<BlasInteger>(x.size());
  const BlasInteger stride = 1;
  const BlasTurn turn;
  for (const char* trans : {"N", "T"}) {
    fortran::dtrsv_("L", trans, "N", &n, factor, &n, x.data(), &stride);
  }
}

bool blas_has_32_bit_integers() {
  if constexpr (kLowHalfFirst) {
    // As 32 bits this length is 1. As 64 it is negative, and the sum is empty.
    const auto length = static_cast<BlasInteger>(1 - (std::int64_t{1} << 32U));
    const BlasInteger stride = 1;
    const double one = 1;
    return fortran::ddot_(&length, &one, &stride, &one, &stride) == 1;
  }
  return true;
}

}  // namespace linprog::core
