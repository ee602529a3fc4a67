#pragma once

#include <span>

#include "sparse/types.h"

namespace linprog::core {

// Householder's H = I - tau v v', which turns a given vector into a multiple of the first axis
// (Golub and Van Loan, "Matrix computations", 5.1).
class Reflection {
 public:
  explicit Reflection(std::span<const double> x);

  // The first entry of H x.
  double length() const { return length_; }
  // y = H y
  void apply(std::span<double> y) const;
  // M = M H, for a column-major M with so many rows.
  void apply_from_right(double* matrix, size_t rows) const;

 private:
  Vector v_;
  double length_ = 0, tau_ = 0;
};

}  // namespace linprog::core
