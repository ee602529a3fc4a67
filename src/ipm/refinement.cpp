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
double weighted_dot(const Vector& a, const Vector& b, const Vector& weight, Range range) {
  double sum = 0;
#pragma omp simd reduction(+ : sum)
  for (Index i = range.begin; i < range.end; ++i) sum += (a[i] * weight[i]) * (b[i] * weight[i]);
  return sum;
}

// A NaN counts as infinite.
LINPROG_VECTORIZED
Largest weighted_largest(const Vector& values, const Vector& weight, Range range) {
  double largest = 0, sum = 0;
#pragma omp simd reduction(max : largest) reduction(+ : sum)
  for (Index i = range.begin; i < range.end; ++i) {
    const double magnitude = std::abs(values[i]) * weight[i];
    largest = magnitude > largest ? magnitude : largest;
    sum += magnitude;
  }
  return {std::isnan(sum) ? kInfinity : largest};
}

}  // namespace

Refinement::Refinement(const StandardForm& form, NewtonSystem& system, Diagonals diagonals,
                       const Residuals& weights, Workers& workers)
    : form_(form), system_(system), diagonals_(diagonals), weights_(weights), workers_(workers) {}

Refinement::Report Refinement::refine(Halves& right_side, Vector& u, Vector& v,
                                      Tolerances tolerances) {
  Halves& residual = right_side;
  subtract_image(u, v, residual);
  const Excess at_start = measure(residual, tolerances);
  Report report{0, at_start, at_start};
  for (int slow_searches = 0; report.after.worst() > 1 && report.solves < kMostSearches &&
                              slow_searches < kSlowSearchesAllowed;) {
    const Search& search = next_search(report.solves, residual, tolerances);
    const double before = inner_product(residual, residual, tolerances);
    const double along = inner_product(residual, search.image, tolerances);
    const double step = -along / search.squared_length;
    if (!std::isfinite(step)) break;
    add(residual.columns, residual.rows, step, search.image);
    add(u, v, step, search.direction);
    if (before + step * along > kSlowProgress * kSlowProgress * before) ++slow_searches;
    report.after = measure(residual, tolerances);
    ++report.solves;
  }
  return report;
}

const Refinement::Search& Refinement::next_search(int number, const Halves& residual,
                                                  Tolerances tolerances) {
  if (number == size_of(searches_)) searches_.push_back({residual, residual, 0});
  Search& search = searches_[number];
  for (const auto half : {&Halves::columns, &Halves::rows}) {
    for_ranges(workers_, size_of(residual.*half), [&](Range range) {
      std::ranges::copy(range.of(residual.*half), range.of(search.direction.*half).begin());
      std::ranges::fill(range.of(search.image.*half), 0.0);
    });
  }
  system_.solve(search.direction.columns, search.direction.rows);
  subtract_image(search.direction.columns, search.direction.rows, search.image);
  for (const Search& earlier : std::span(searches_).first(number)) {
    const double overlap =
        inner_product(search.image, earlier.image, tolerances) / earlier.squared_length;
    add(search.image.columns, search.image.rows, -overlap, earlier.image);
    add(search.direction.columns, search.direction.rows, -overlap, earlier.direction);
  }
  search.squared_length = inner_product(search.image, search.image, tolerances);
  return search;
}

void Refinement::add(Vector& columns, Vector& rows, double factor, const Halves& other) const {
  for_ranges(workers_, size_of(columns), [&](Range range) {
    add_multiple(range.of(columns), factor, range.of(other.columns));
  });
  for_ranges(workers_, size_of(rows),
             [&](Range range) { add_multiple(range.of(rows), factor, range.of(other.rows)); });
}

void Refinement::subtract_image(const Vector& u, const Vector& v, Halves& from) const {
  for_ranges(workers_, form_.matrix, [&](Range range) {
    for (Index j = range.begin; j < range.end; ++j) {
      from.columns[j] -= form_.matrix.column_dot(j, v.data()) - diagonals_.g[j] * u[j];
    }
  });
  for_ranges(workers_, form_.by_rows, [&](Range range) {
    for (Index i = range.begin; i < range.end; ++i) {
      from.rows[i] -= form_.by_rows.column_dot(i, u.data()) + diagonals_.r[i] * v[i];
    }
  });
}

double Refinement::inner_product(const Halves& a, const Halves& b, Tolerances tolerances) const {
  const double columns = sum_ranges(workers_, form_.columns(), [&](Range range) {
    return weighted_dot(a.columns, b.columns, weights_.dual_weight, range);
  });
  const double rows = sum_ranges(workers_, form_.rows(), [&](Range range) {
    return weighted_dot(a.rows, b.rows, weights_.primal_weight, range);
  });
  return columns / (tolerances.dual * tolerances.dual) +
         rows / (tolerances.primal * tolerances.primal);
}

Refinement::Excess Refinement::measure(const Halves& residual, Tolerances tolerances) const {
  const Largest columns = sum_ranges(workers_, form_.columns(), [&](Range range) {
    return weighted_largest(residual.columns, weights_.dual_weight, range);
  });
  const Largest rows = sum_ranges(workers_, form_.rows(), [&](Range range) {
    return weighted_largest(residual.rows, weights_.primal_weight, range);
  });
  return {columns.value / tolerances.dual, rows.value / tolerances.primal};
}

}  // namespace linprog::core
