#include "model/problem.h"

namespace linprog::core {
namespace {

bool any_admits_no_value(const Vector& lower, const Vector& upper) {
  double count = 0;
#pragma omp simd reduction(+ : count)
  for (size_t k = 0; k < lower.size(); ++k)
    count += admits_no_value(lower[k], upper[k]) ? 1.0 : 0.0;
  return count > 0;
}

}  // namespace

bool Problem::has_crossed_ends() const {
  return any_admits_no_value(lower, upper) || any_admits_no_value(row_lower, row_upper);
}

}  // namespace linprog::core
