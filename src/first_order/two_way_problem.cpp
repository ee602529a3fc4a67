#include "first_order/two_way_problem.h"

#include <algorithm>
#include <cmath>

#include "proof/sums.h"

namespace linprog::core {
namespace {

struct Tally {
  double objective = 0, gap = 0, weighed_residuals = 0, worst = 0;

  void operator+=(const Tally& other) {
    objective += other.objective;
    gap += other.gap;
    weighed_residuals += other.weighed_residuals;
    worst = std::max(worst, other.worst);
  }
};

struct Product {
  double value = 0, terms = 0;
};

Product line_product(const CscMatrix& a, Index j, const Vector& vector) {
  Product product;
  for (Index k = a.start[j]; k < a.start[j + 1]; ++k) {
    const double term = a.value[k] * vector[a.index[k]];
    product.value += term;
    product.terms += std::abs(term);
  }
  return product;
}

Tally measure_rows(const TwoWayProblem& whole, Index first, Index end, MeasuredPoint& point) {
  Tally tally;
  for (Index i = first; i < end; ++i) {
    const double lower = whole.problem.row_lower[i], upper = whole.problem.row_upper[i];
    const auto [activity, terms] = line_product(whole.by_rows, i, point.x);
    const double y = point.y[i], violation = std::max({lower - activity, activity - upper, 0.0});
    point.activity[i] = activity;
    tally.worst = std::max(tally.worst, violation / (1 + terms));
    tally.weighed_residuals += std::abs(y) * violation;
    if (y != 0) tally.gap += y * (activity - side_of(y, lower, upper));
  }
  return tally;
}

Tally measure_columns(const Problem& problem, Index first, Index end, MeasuredPoint& point) {
  Tally tally;
  for (Index j = first; j < end; ++j) {
    const auto [price, terms] = line_product(problem.matrix, j, point.y);
    const double x = point.x[j], reduced = problem.cost[j] - price;
    const double slack = x - side_of(reduced, problem.lower[j], problem.upper[j]);
    point.reduced_cost[j] = reduced;
    tally.objective += problem.cost[j] * x;
    // A distant bound takes no multiplier, as it would turn a tiny error into a wide gap.
    if (std::abs(slack) <= 2 * std::abs(x)) {
      tally.gap += reduced * slack;
      continue;
    }
    tally.gap += reduced * x;
    tally.weighed_residuals += std::abs(reduced * x);
    tally.worst =
        std::max(tally.worst, std::abs(reduced) / (1 + std::abs(problem.cost[j]) + terms));
  }
  return tally;
}

Blocks blocks_of(const CscMatrix& a) {
  return {a.columns(), [&](Index j) { return a.column_size(j); }};
}

}  // namespace

TwoWayProblem::TwoWayProblem(const Problem& stated, int threads)
    : problem(stated),
      by_rows(transpose(stated.matrix)),
      row_blocks(blocks_of(by_rows)),
      column_blocks(blocks_of(stated.matrix)),
      workers(static_cast<int>(
          std::clamp<std::int64_t>(work() / (2 * Blocks::kLeastWorkPerThread), 1, threads))) {}

void TwoWayProblem::measure(MeasuredPoint& point) {
  point.activity.resize(problem.rows());
  point.reduced_cost.resize(problem.columns());
  const Tally rows = row_blocks.sum(
      workers, [&](Index first, Index end) { return measure_rows(*this, first, end, point); });
  const Tally columns = column_blocks.sum(
      workers, [&](Index first, Index end) { return measure_columns(problem, first, end, point); });
  point.objective = columns.objective + problem.offset;
  point.primal_error = rows.worst;
  point.dual_error = columns.worst;
  const double size = 1 + std::abs(point.objective);
  point.gap = std::abs(rows.gap + columns.gap) / size;
  point.weighed_residuals = (rows.weighed_residuals + columns.weighed_residuals) / size;
}

}  // namespace linprog::core
