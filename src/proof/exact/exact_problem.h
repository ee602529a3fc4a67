#pragma once

#include "model/problem.h"
#include "numbers/exact_number.h"

namespace linprog::core {

// A problem's numbers read exactly, and the sums that follow from them. It keeps a reference.
class ExactProblem {
 public:
  ExactProblem(const Problem& problem, Reading reading);

  const Problem& problem() const { return problem_; }

  Fractions activities(const Fractions& x) const;
  // cost - A'y; for a Farkas vector, -A'y.
  Fractions reduced_costs(const Fractions& y, bool with_costs) const;
  // cost'x, and the offset if that is asked for.
  Fraction objective(const Fractions& x, bool with_offset) const;

  // The sign of values[k] - datum. The datum is one of the problem's, or 0, and may be infinite.
  int compare(const Fractions& values, Index k, double datum) const;
  // The sum of each multiplier times the end that its sign belongs to, unless one is infinite.
  std::optional<Fraction> dual_sum(const Fractions& multipliers, const Vector& lower,
                                   const Vector& upper) const;

 private:
  // The datum times `scale_`.
  Integer whole(double datum) const { return ExactNumber(datum, reading_).in_units_of(unit_); }

  const Problem& problem_;
  Reading reading_;
  Unit unit_;
  Integer scale_;  // 1 / unit_
};

}  // namespace linprog::core
