#include "ipm/kkt/factor_limits.h"

#include <algorithm>
#include <cmath>

#include "system/resources.h"

namespace linprog::core {
namespace {

// Even a dense factor of this order is too small to be worth a question to the system.
constexpr double kSurelyFits = 4000;
// The rest is for the zeros and indices of the factor, and for the rest of the solve.
constexpr double kShareOfMemory = 0.75;

// With so many flops for each entry of the matrix, the factorisations of a solve take as long as
// some 200,000 first-order iterations.
constexpr double kFlopsPerEntry = 1e6;
// A few seconds. The first-order method may fail, so it gets nothing that can be waited for.
constexpr double kBearableFlops = 1e11;

}  // namespace

double FactorLimits::largest_block() const {
  return std::min(std::sqrt(2 * nonzeros), std::cbrt(3 * flops));
}

double FactorLimits::cost() const {
  const double order = largest_block();
  return Ordering{.order = {}, .nonzeros = order * order / 2, .flops = order * order * order / 3}
      .cost()
      .per_iteration();
}

// A system that overcommits would grant a larger factor, and later kill the process for using it.
FactorLimits limits_of_memory(const CscMatrix& a) {
  if (std::min(a.rows, a.columns()) < kSurelyFits) return {};
  return {.nonzeros = kShareOfMemory * available_memory() / sizeof(double)};
}

FactorLimits limits_of_memory_and_time(const CscMatrix& a) {
  FactorLimits limits = limits_of_memory(a);
  limits.flops = std::max(kBearableFlops, kFlopsPerEntry * a.nonzeros());
  return limits;
}

}  // namespace linprog::core
