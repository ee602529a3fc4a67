// What the proofs of infeasibility and of unboundedness share.
#pragma once

#include <algorithm>

namespace linprog::core {

// A certificate is tested at a fixed tolerance: a looser TolCon must not admit a wrong verdict.
inline constexpr double kCertificateTolerance = 1e-6;

// The first test alone would take any problem with a huge solution for one without a solution. By
// the second, the certificate must be exact for a matrix very near the given one.
inline double certificate_error(double residual, double gain, double terms, double norms) {
  constexpr double kBackwardShare = 1e-3;
  if (residual == 0) return 0;
  return std::max(residual / (gain + kBackwardShare * terms), residual / (kBackwardShare * norms));
}

}  // namespace linprog::core
