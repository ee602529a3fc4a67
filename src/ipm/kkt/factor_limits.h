#pragma once

#include "ipm/ordering/ordering.h"
#include "sparse/csc_matrix.h"

namespace linprog::core {

// The largest factor that is worth computing.
struct FactorLimits {
  double nonzeros = kInfinity, flops = kInfinity;

  bool allow(const Ordering& ordering) const {
    return ordering.nonzeros <= nonzeros && ordering.flops <= flops;
  }
  // The order of a dense matrix whose factor reaches them.
  double largest_block() const;
  // Of an iteration with that matrix, by NewtonCost.
  double cost() const;
};

// For the Newton system of this matrix.
FactorLimits limits_of_memory(const CscMatrix& a);
// Also refuses what would take far longer than a first-order method is likely to.
FactorLimits limits_of_memory_and_time(const CscMatrix& a);

}  // namespace linprog::core
