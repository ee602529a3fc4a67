#pragma once

// Compiles a function once for each generation of x86 vector units; the loader picks the one that
// this processor runs. ThreadSanitizer is not yet running when that choice is made.
// Such a function must not allocate or throw: GCC 12 lets no exception out of it.
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__) && \
    !defined(__SANITIZE_THREAD__) && __GNUC__ >= 12
#define LINPROG_VECTORIZED __attribute__((target_clones("arch=x86-64-v3", "default")))
#define LINPROG_VECTOR_BYTES 32
#else
#define LINPROG_VECTORIZED
#endif

// The size of a vector register in such a function. A wider vector type would be kept in memory.
#if !defined(LINPROG_VECTOR_BYTES) && defined(__AVX__)
#define LINPROG_VECTOR_BYTES 32
#elif !defined(LINPROG_VECTOR_BYTES)
#define LINPROG_VECTOR_BYTES 16  // NEON, SSE2
#endif

// Promises that the next loop's arrays do not overlap, so that it is vectorised without checks.
#if defined(__clang__)
#define LINPROG_INDEPENDENT_ITERATIONS
#else
#define LINPROG_INDEPENDENT_ITERATIONS _Pragma("GCC ivdep")
#endif
