// What OpenBLAS and OpenMP offer beside BLAS itself.
#pragma once

#include <cstddef>

extern "C" {
int openblas_get_num_threads();
void openblas_set_num_threads(int count);
int openblas_get_num_procs();
int openblas_get_parallel();
const char* openblas_get_config();

#ifdef __ELF__
// Each is null where this build of OpenBLAS hides it, or where nothing has loaded OpenMP.
[[gnu::weak]] extern int blas_cpu_number;
[[gnu::weak]] extern int blas_num_threads;
[[gnu::weak]] void* blas_memory_alloc(int position);
[[gnu::weak]] void blas_memory_free(void* buffer);
[[gnu::weak]] int omp_get_max_threads();
[[gnu::weak]] void omp_set_num_threads(int count);
[[gnu::weak]] int omp_get_max_active_levels();
[[gnu::weak]] void omp_set_max_active_levels(int levels);
[[gnu::weak]] int omp_get_proc_bind();
#endif
}

namespace linprog::core {

enum class OpenBlasBuild { serial, pthread, open_mp };

inline OpenBlasBuild openblas_build() { return OpenBlasBuild{openblas_get_parallel()}; }

// OpenBLAS maps this much for each thread that is inside it, and keeps it. If the mapping fails it
// tries again for ever.
inline constexpr std::size_t kOpenBlasBufferBytes = std::size_t{130} << 20U;

}  // namespace linprog::core
