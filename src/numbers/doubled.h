#pragma once

#include <cmath>

namespace linprog::core {

// A sum of products that keeps its own rounding errors, and so has twice the digits of a double
// (Ogita, Rump and Oishi, "Accurate sum and dot product", 2005).
class DoubledSum {
 public:
  DoubledSum() = default;
  explicit DoubledSum(double start) : high_(start) {}

  void add(double a, double b) {
    const double product = a * b;
    const double sum = high_ + product;
    const double taken = sum - high_;
    low_ += (high_ - (sum - taken)) + (product - taken) + std::fma(a, b, -product);
    high_ = sum;
  }

  double value() const { return high_ + low_; }
  // Keeps the digits that cancel. `other` may be infinite.
  double minus(double other) const { return (high_ - other) + low_; }

 private:
  double high_ = 0, low_ = 0;
};

}  // namespace linprog::core
