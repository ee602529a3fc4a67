#pragma once

#include <memory>

#include "ipm/kkt/factor_limits.h"
#include "ipm/kkt/newton_system.h"

namespace linprog::core {

// Analyses the forms that the system can be reduced to, and returns the cheapest. `rows` is the
// transpose of `a`, which must outlive the result. Throws Stopped, and FactorTooLarge if the factor
// would pass the limits.
std::unique_ptr<NewtonSystem> choose_newton_system(const CscMatrix& a, const CscMatrix& rows,
                                                   FactorLimits limits, Workers& workers,
                                                   Monitor& monitor);

}  // namespace linprog::core
