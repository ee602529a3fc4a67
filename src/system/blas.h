// All that we ask of BLAS and LAPACK. Any thread may call these at any time. Each runs on the
// calling thread alone: we divide the work ourselves, which is faster and gives the same bits on
// every run. Matrices are column-major.
#pragma once

#include <span>

namespace linprog::core {

// C = alpha A B' + beta C, where A is m by k and B is n by k.
void blas_multiply(int m, int n, int k, double alpha, const double* a, int a_stride,
                   const double* b, int b_stride, double beta, double* c, int c_stride);
void blas_multiply(int m, int n, int k, float alpha, const float* a, int a_stride, const float* b,
                   int b_stride, float beta, float* c, int c_stride);

// LU with partial pivoting, in place, of a square matrix of the order swaps.size(). Step k
// exchanges the rows k and swaps[k], which count from 0.
void blas_factorize_lu(double* a, std::span<int> swaps);

// L L', in the lower triangle. Returns false if the matrix is not positive definite.
bool blas_factorize_cholesky(double* a, int order);
// x = inv(L L') x
void blas_solve_cholesky(const double* factor, std::span<double> x);

// False if the host has brought a BLAS with 64-bit integers, which then gets every library's calls.
// The functions above work with either kind, but CHOLMOD does not.
bool blas_has_32_bit_integers();

// Held around a call to BLAS, or to a library that uses it. It turns off the threads of OpenBLAS
// and OpenMP, and then gives the host its settings back. It waits while OpenBLAS can take no
// further caller, and a fork waits for it: so it is held briefly, and never twice by one thread.
class BlasTurn {
 public:
  // Throws std::bad_alloc if OpenBLAS has no room for even one caller.
  BlasTurn();
  ~BlasTurn();
  BlasTurn(const BlasTurn&) = delete;
  BlasTurn& operator=(const BlasTurn&) = delete;

 private:
  int host_open_mp_threads_ = 0, host_open_mp_levels_ = 0;
};

}  // namespace linprog::core
