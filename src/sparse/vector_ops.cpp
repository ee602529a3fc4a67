#include "sparse/vector_ops.h"

#include "system/simd.h"

namespace linprog::core {

LINPROG_VECTORIZED
double dot(std::span<const double> a, std::span<const double> b) {
  const size_t count = a.size();
  double sum = 0;
#pragma omp simd reduction(+ : sum)
  for (size_t i = 0; i < count; ++i) sum += a[i] * b[i];
  return sum;
}

LINPROG_VECTORIZED
double norm_1(std::span<const double> values) {
  const size_t count = values.size();
  double sum = 0;
#pragma omp simd reduction(+ : sum)
  for (size_t i = 0; i < count; ++i) sum += std::abs(values[i]);
  return sum;
}

double norm_2(std::span<const double> values) { return std::sqrt(dot(values, values)); }

LINPROG_VECTORIZED
double norm_inf(std::span<const double> values) {
  const size_t count = values.size();
  double largest = 0;
#pragma omp simd reduction(max : largest)
  for (size_t i = 0; i < count; ++i) {
    const double magnitude = std::abs(values[i]);
    largest = magnitude > largest ? magnitude : largest;
  }
  return largest;
}

bool all_finite(std::span<const double> values) {
  return std::all_of(values.begin(), values.end(), [](double v) { return std::isfinite(v); });
}

LINPROG_VECTORIZED
void add_multiple(std::span<double> y, double factor, std::span<const double> x) {
  for (size_t i = 0; i < y.size(); ++i) y[i] += factor * x[i];
}

}  // namespace linprog::core
