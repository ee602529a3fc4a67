#pragma once

#include <optional>
#include "model/problem.h"

namespace linprog::core {

// Constraints that nearly cancel turn a small residual into a large error. How nearly they can do
// so depends on the digits of their entries and on how far those differ in size. A residual that is
// this small, relative to its terms, is far below that, and so is noise.
// `kept`, unless it is null, saves the pass over a matrix that was asked about before.
double harmless_residual(const CscMatrix& matrix, std::optional<double>* kept = nullptr);
// The same for the costs, which near cancellation turns into a ray.
double harmless_residual(const Vector& costs);

// A chain of plain constraints cancels as nearly as its values shrink along it. Such values come
// down from the largest in small steps, while noise lies beyond a gap.
double harmless_beside_chains(const Vector& values);

// The second look, where only the range of the entries speaks against a residual: whether a term of
// one of the small entries, at this point, is of a size to have caused it.
class SmallTerms {
 public:
  enum class Of { x, y };
  SmallTerms(const CscMatrix& matrix, const Vector& values, Of which);

  bool clear(double miss, double terms) const;

 private:
  double harmless_share_;
  Vector sizes_;  // rising
};

// No data allows more.
inline constexpr double kLargestHarmless = 1e-9;

}  // namespace linprog::core
