#include "proof/exact/exact_problem.h"

#include <cmath>

namespace linprog::core {

ExactProblem::ExactProblem(const Problem& problem, Reading reading)
    : problem_(problem), reading_(reading) {
  const Vector others{1, problem.offset};
  CommonUnit common;
  for (const Vector* data : {&problem.matrix.value, &problem.cost, &problem.lower, &problem.upper,
                             &problem.row_lower, &problem.row_upper, &others}) {
    for (const double datum : *data) {
      if (std::isfinite(datum)) common.include({datum, reading});
    }
  }
  unit_ = common.unit();
  scale_ = whole(1);
}

Fractions ExactProblem::activities(const Fractions& x) const {
  const CscMatrix& a = problem_.matrix;
  Fractions sums{Integers(a.rows), x.denominator * scale_};
  for (Index j = 0; j < a.columns(); ++j) {
    if (x.numerators[j].is_zero()) continue;
    for (Index k = a.start[j]; k < a.start[j + 1]; ++k) {
      sums.numerators[a.index[k]].add_product(whole(a.value[k]), x.numerators[j]);
    }
  }
  return sums;
}

Fractions ExactProblem::reduced_costs(const Fractions& y, bool with_costs) const {
  const CscMatrix& a = problem_.matrix;
  Fractions sums{Integers(a.columns()), y.denominator * scale_};
  for (Index j = 0; j < a.columns(); ++j) {
    if (with_costs) sums.numerators[j] = whole(problem_.cost[j]) * y.denominator;
    for (Index k = a.start[j]; k < a.start[j + 1]; ++k) {
      const Integer& multiplier = y.numerators[a.index[k]];
      if (!multiplier.is_zero()) sums.numerators[j].subtract_product(whole(a.value[k]), multiplier);
    }
  }
  return sums;
}

Fraction ExactProblem::objective(const Fractions& x, bool with_offset) const {
  Fraction sum{whole(with_offset ? problem_.offset : 0) * x.denominator, x.denominator * scale_};
  for (Index j = 0; j < problem_.columns(); ++j)
    sum.numerator.add_product(whole(problem_.cost[j]), x.numerators[j]);
  return sum;
}

int ExactProblem::compare(const Fractions& values, Index k, double datum) const {
  if (std::isinf(datum)) return datum > 0 ? -1 : 1;
  if (datum == 0) return values.numerators[k].sign();
  Integer difference = values.numerators[k] * scale_;
  difference.subtract_product(whole(datum), values.denominator);
  return difference.sign();
}

std::optional<Fraction> ExactProblem::dual_sum(const Fractions& multipliers, const Vector& lower,
                                               const Vector& upper) const {
  Fraction sum{Integer(), multipliers.denominator * scale_};
  for (Index k = 0; k < size_of(lower); ++k) {
    const Integer& multiplier = multipliers.numerators[k];
    if (multiplier.is_zero()) continue;
    const double end = multiplier.sign() > 0 ? lower[k] : upper[k];
    if (std::isinf(end)) return std::nullopt;
    sum.numerator.add_product(whole(end), multiplier);
  }
  return sum;
}

}  // namespace linprog::core
