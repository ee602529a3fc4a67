#include "scaling/simplex_scaling.h"

#include <bit>
#include <cmath>
#include <cstdint>

namespace linprog::core {
namespace {

// In powers of two: the usual entry must come this much nearer to 1.
constexpr double kClearGain = 1.1;
// Geometric means hardly ever halve the spread, so below this they are not even tried.
constexpr double kEvenSpread = 2 * kClearGain;

// The root mean square of log2 |a| over the scaled entries.
double spread_of(const CscMatrix& a, const Scaling& scaling) {
  // The bits of a positive double are its logarithm, to within 0.09.
  const auto rough_log2 = [](double value) {
    return static_cast<double>(std::bit_cast<std::int64_t>(value)) * 0x1p-52 - 1023;
  };
  double squares = 0;
  for (Index j = 0; j < a.columns(); ++j) {
    for (Index k = a.start[j]; k < a.start[j + 1]; ++k) {
      const double log =
          rough_log2(std::abs(a.value[k]) * scaling.row[a.index[k]] * scaling.column[j]);
      squares += log * log;
    }
  }
  return std::sqrt(squares / (a.nonzeros() + 1.0));
}

}  // namespace

Scaling choose_simplex_scaling(const Problem& problem) {
  Scaling plain = choose_scaling(problem, false);
  const double spread = spread_of(problem.matrix, plain);
  if (spread <= kEvenSpread) return plain;
  Scaling geometric = choose_scaling(problem);
  if (spread - spread_of(problem.matrix, geometric) > kClearGain) return geometric;
  return plain;
}

}  // namespace linprog::core
