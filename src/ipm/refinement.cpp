#include "ipm/refinement.h"

#include <algorithm>

#include "sparse/vector_ops.h"
#include "system/simd.h"

namespace linprog::core {
namespace {

constexpr int kMostSearches = 8;
// A search that leaves more of the residual than this has reached the noise, or nearly.
constexpr double kSlowProgress = 0.7;
constexpr int kSlowSearchesAllowed = 2;

LINPROG_VECTORIZED
double weighted_dot(const Vector& a, const Vector& b, const Vector& weight) {
  const Index count = size_of(a);
  double sum = 0;
#pragma omp simd reduction(+ : sum)
  for (Index i = 0; i < count; ++i) sum += (a[i] * weight[i]) * (b[i] * weight[i]);
  return sum;
}

LINPROG_VECTORIZED
double weighted_largest(const Vector& values, const Vector& weight) {
  const Index count = size_of(values);
  double largest = 0;
#pragma omp simd reduction(max : largest)
  for (Index i = 0; i < count; ++i) {
    const double magnitude = std::abs(values[i]) * weight[i];
    largest = magnitude > largest ? magnitude : largest;
  }
  return largest;
}

void add_halves(Refinement::Halves& to, double factor, const Refinement::Halves& from) {
  add_multiple(to.columns, factor, from.columns);
  add_multiple(to.rows, factor, from.rows);
}

}  // namespace

Refinement::Refinement(const CscMatrix& a, NewtonSystem& system, const Vector& g_diagonal,
                       const Vector& r_diagonal, const Residuals& weights)
    : a_(a), system_(system), g_diagonal_(g_diagonal), r_diagonal_(r_diagonal), weights_(weights) {}

Refinement::Report Refinement::refine(Halves& right_side, Vector& u, Vector& v,
                                      Tolerances tolerances) {
  Halves& residual = right_side;
  subtract_image(u, v, residual);
  int count = 0;
  int slow_searches = 0;
  Report report = measure(residual, tolerances, 0);
  for (; report.excess() > 1 && count < kMostSearches && slow_searches < kSlowSearchesAllowed;
       ++count) {
    if (count == size_of(searches_)) searches_.emplace_back();
    // `image` is minus the matrix times `direction`, and orthogonal to the earlier images.
    auto& [direction, image] = searches_[count];
    direction = residual;
    system_.solve(direction.columns, direction.rows);
    image.columns.assign(u.size(), 0.0);
    image.rows.assign(v.size(), 0.0);
    subtract_image(direction.columns, direction.rows, image);
    for (int k = 0; k < count; ++k) {
      const Search& earlier = searches_[k];
      const double overlap = inner_product(image, earlier.image, tolerances) /
                             inner_product(earlier.image, earlier.image, tolerances);
      add_halves(image, -overlap, earlier.image);
      add_halves(direction, -overlap, earlier.direction);
    }
    const double before = inner_product(residual, residual, tolerances);
    const double along = inner_product(residual, image, tolerances);
    const double step = -along / inner_product(image, image, tolerances);
    if (!std::isfinite(step)) break;
    add_halves(residual, step, image);
    add_multiple(u, step, direction.columns);
    add_multiple(v, step, direction.rows);
    if (before + step * along > kSlowProgress * kSlowProgress * before) ++slow_searches;
    report = measure(residual, tolerances, count + 1);
  }
  return all_finite(v) ? report : Report{count, kInfinity, kInfinity};
}

void Refinement::subtract_image(const Vector& u, const Vector& v, Halves& from) const {
  double* __restrict rows = from.rows.data();
  for (Index i = 0; i < a_.rows; ++i) rows[i] -= r_diagonal_[i] * v[i];
  for (Index j = 0; j < a_.columns(); ++j) {
    const double factor = u[j];
    double sum = 0;
    for (Index k = a_.start[j]; k < a_.start[j + 1]; ++k) {
      sum += a_.value[k] * v[a_.index[k]];
      rows[a_.index[k]] -= a_.value[k] * factor;
    }
    from.columns[j] -= sum - g_diagonal_[j] * factor;
  }
}

double Refinement::inner_product(const Halves& a, const Halves& b, Tolerances tolerances) const {
  return weighted_dot(a.columns, b.columns, weights_.dual_weight) /
             (tolerances.dual * tolerances.dual) +
         weighted_dot(a.rows, b.rows, weights_.primal_weight) /
             (tolerances.primal * tolerances.primal);
}

Refinement::Report Refinement::measure(const Halves& residual, Tolerances tolerances,
                                       int solves) const {
  return {solves, weighted_largest(residual.columns, weights_.dual_weight) / tolerances.dual,
          weighted_largest(residual.rows, weights_.primal_weight) / tolerances.primal};
}

}  // namespace linprog::core
