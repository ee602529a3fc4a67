#include "active_set/reflection.h"

#include <cmath>

#include "sparse/vector_ops.h"

namespace linprog::core {

Reflection::Reflection(std::span<const double> x) : v_(x.begin(), x.end()), length_(x[0]) {
  if (norm_inf(x.subspan(1)) == 0) return;
  const double scale = norm_inf(x);  // keeps the squares in range
  for (double& value : v_) value /= scale;
  const double length = -std::copysign(norm_2(v_), v_[0]);
  v_[0] -= length;
  tau_ = -1 / (length * v_[0]);
  length_ = length * scale;
}

void Reflection::apply(std::span<double> y) const {
  const double factor = tau_ * dot(v_, y);
  if (factor != 0) add_multiple(y, -factor, v_);
}

void Reflection::apply_from_right(double* matrix, size_t rows) const {
  if (tau_ == 0) return;
  const auto column = [&](size_t j) { return std::span(matrix + j * rows, rows); };
  Vector product(rows);
  for (size_t j = 0; j < v_.size(); ++j) {
    if (v_[j] != 0) add_multiple(product, v_[j], column(j));
  }
  for (size_t j = 0; j < v_.size(); ++j) {
    if (v_[j] != 0) add_multiple(column(j), -tau_ * v_[j], product);
  }
}

}  // namespace linprog::core
