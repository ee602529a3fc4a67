#include "simplex/dual/dual_pricing.h"

#include <algorithm>

#include "system/simd.h"

namespace linprog::core {
namespace {

// Cancellation in the update must not make a row look endlessly attractive.
constexpr double kLeastEdgeWeight = 1e-4;
// A row is chosen afresh if its true weight is this many times the stored one.
constexpr double kWeightErrorToChooseAgain = 4;
// From this density on, a vector loop over all rows beats one over the nonzeros.
constexpr double kDenseColumn = 0.2;
// Devex takes over when, across a window of iterations, the extra solve outweighs all other work
// by more than the iterations that steepest edge usually saves.
constexpr Index kCostWindow = 500;
constexpr std::int64_t kCostlyOverlaps = 20, kFixedWorkPerIteration = 2000;

struct RowArrays {
  double *value, *weight;
  const double *lower, *upper;
  double tolerance;

  RowArrays(BasicVariables& basics, double primal_tolerance)
      : value(basics.value.data()),
        weight(basics.edge_weight.data()),
        lower(basics.lower.data()),
        upper(basics.upper.data()),
        tolerance(primal_tolerance) {}
};

double row_merit(double value, double lower, double upper, double weight, double tolerance) {
  const double violation = std::max(lower - value, value - upper);
  return kept_if(violation > tolerance, violation * violation / weight);
}

// values -= step * column, with new weights and merits for those rows.
template <class NewWeight>
void update_rows(RowArrays rows, double step, const SparseVector& column, MeritBoard& board,
                 NewWeight new_weight) {
  const double* const entries = column.value.data();
  const auto update = [&](Index p) {
    const double value = rows.value[p] - step * entries[p];
    const double weight = new_weight(rows.weight[p], entries[p], p);
    rows.value[p] = value;
    rows.weight[p] = weight;
    return row_merit(value, rows.lower[p], rows.upper[p], weight, rows.tolerance);
  };
  if (column.count > kDenseColumn * column.size()) {
    MeritBoard::Score* const scores = board.rewrite();
    const Index size = column.size();
    LINPROG_INDEPENDENT_ITERATIONS
    for (Index p = 0; p < size; ++p) scores[p] = MeritBoard::score_of(update(p));
  } else {
    for (const Index p : column.nonzeros()) board.set(p, update(p));
  }
}

[[gnu::flatten]] LINPROG_VECTORIZED void update_values(RowArrays rows, double step,
                                                       const SparseVector& column,
                                                       MeritBoard& board) {
  update_rows(rows, step, column, board, [](double weight, double, Index) { return weight; });
}

// w += (a / pivot)^2 w_leaving - 2 (a / pivot) overlap
[[gnu::flatten]] LINPROG_VECTORIZED void update_steepest_edge(RowArrays rows, double step,
                                                              const SparseVector& column,
                                                              MeritBoard& board, Index position,
                                                              const double* overlaps) {
  const double pivot = column[position];
  const double square = rows.weight[position] / (pivot * pivot), cross = -2 / pivot;
  update_rows(rows, step, column, board, [=](double weight, double entry, Index p) {
    return std::max(weight + entry * (square * entry + cross * overlaps[p]), kLeastEdgeWeight);
  });
}

[[gnu::flatten]] LINPROG_VECTORIZED void update_devex(RowArrays rows, double step,
                                                      const SparseVector& column, MeritBoard& board,
                                                      Index position) {
  const double square = rows.weight[position] / (column[position] * column[position]);
  update_rows(rows, step, column, board, [=](double weight, double entry, Index) {
    return std::max(weight, square * entry * entry);
  });
}

}  // namespace

DualPricing::DualPricing(SimplexRun& run)
    : run_(run), tableau_(run.tableau()), board_(tableau_.rows()), overlaps_(tableau_.rows()) {}

void DualPricing::review_all() {
  const BasicVariables& basics = tableau_.basics();
  const double tolerance = run_.primal_tolerance();
  MeritBoard::Score* const scores = board_.rewrite();
  for (Index p = 0, rows = tableau_.rows(); p < rows; ++p) {
    scores[p] = MeritBoard::score_of(row_merit(basics.value[p], basics.lower[p], basics.upper[p],
                                               basics.edge_weight[p], tolerance));
  }
}

void DualPricing::review(Index position) {
  const BasicVariables& basics = tableau_.basics();
  board_.set(position,
             row_merit(basics.value[position], basics.lower[position], basics.upper[position],
                       basics.edge_weight[position], run_.primal_tolerance()));
}

std::optional<Index> DualPricing::choose_row() {
  SparseVector& inverse_row = run_.work().inverse_row;
  while (const auto position = board_.best()) {
    tableau_.solve_row(*position, inverse_row);
    const double stored = tableau_.basics().edge_weight[*position];
    const double weight = std::max(inverse_row.squared_norm(), kLeastEdgeWeight);
    tableau_.set_edge_weight(*position, weight);
    if (!(weight > kWeightErrorToChooseAgain * stored)) return position;
    review(*position);
  }
  return std::nullopt;
}

void DualPricing::step_values(double step, const SparseVector& column) {
  update_values({tableau_.edit_basics(), run_.primal_tolerance()}, step, column, board_);
}

void DualPricing::step_values_and_weights(double step, Index position) {
  const SparseVector& column = run_.work().column;
  const RowArrays rows(tableau_.edit_basics(), run_.primal_tolerance());
  const double entering_weight = rows.weight[position] / (column[position] * column[position]);
  if (uses_devex_) {
    update_devex(rows, step, column, board_, position);
  } else {
    if (column.count > 1) solve_for_overlaps();
    update_steepest_edge(rows, step, column, board_, position, overlaps_.value.data());
  }
  rows.weight[position] = std::max(entering_weight, kLeastEdgeWeight);
}

void DualPricing::solve_for_overlaps() {
  BasisFactors& factors = tableau_.factors();
  const std::int64_t before = factors.solve_work();
  factors.solve_where(run_.work().column, run_.work().inverse_row, overlaps_);
  overlap_work_ += factors.solve_work() - before;

  if (++window_iterations_ < kCostWindow) return;
  const std::int64_t other_work = factors.solve_work() - work_at_window_start_ - overlap_work_ +
                                  kFixedWorkPerIteration * kCostWindow;
  if (overlap_work_ > kCostlyOverlaps * other_work) fall_back_to_devex();
  work_at_window_start_ = factors.solve_work();
  overlap_work_ = window_iterations_ = 0;
}

}  // namespace linprog::core
