// The BLAS and LAPACK routines in use, by their Fortran names. Matrices are column-major.
#pragma once

extern "C" {
void dgemm_(const char* trans_a, const char* trans_b, const int* m, const int* n, const int* k,
            const double* alpha, const double* a, const int* lda, const double* b, const int* ldb,
            const double* beta, double* c, const int* ldc);
void dgetrf_(const int* m, const int* n, double* a, const int* lda, int* pivots, int* info);
}

namespace linprog::core {

// Holds OpenBLAS at one thread while any such object lives, and then restores the host's count.
// We divide the work ourselves, which is faster and gives the same bits on every run. Every call
// to BLAS or LAPACK is made under one.
class SerialBlas {
 public:
  // For so many threads at once. Throws std::bad_alloc if OpenBLAS has no room for them.
  explicit SerialBlas(int callers = 1);
  ~SerialBlas();
  SerialBlas(const SerialBlas&) = delete;
  SerialBlas& operator=(const SerialBlas&) = delete;

 private:
  int callers_;
};

}  // namespace linprog::core
