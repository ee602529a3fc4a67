#include "simplex/primal/primal_pricing.h"

#include <algorithm>

#include "system/simd.h"

namespace linprog::core {
namespace {

// An edge may have no part in the reference variables, and must not look endlessly attractive.
constexpr double kLeastColumnWeight = 1e-4;
// The weights start afresh when the entering one turns out to be wrong by this factor.
constexpr double kWeightErrorToReset = 100;

// w += (a / pivot)^2 w_entering - 2 (a / pivot) overlap, but no less than the parts that are known.
struct WeightUpdate {
  double* weights;
  const double *reference, *row;
  double inverse_pivot, entering_weight, entering_reference;

  void apply(Index j, double overlap) const {
    const double ratio = row[j] * inverse_pivot;
    const double known = reference[j] + entering_reference * ratio * ratio;
    const double updated = weights[j] + ratio * (ratio * entering_weight - 2 * overlap);
    weights[j] = std::max(updated, known + kLeastColumnWeight);
  }
};

[[gnu::flatten]] LINPROG_VECTORIZED void update_every_weight(WeightUpdate update,
                                                             std::span<const double> overlaps) {
  const Index variables = size_of(overlaps);
  LINPROG_INDEPENDENT_ITERATIONS
  for (Index j = 0; j < variables; ++j) update.apply(j, overlaps[j]);
}

}  // namespace

PrimalPricing::PrimalPricing(SimplexRun& run)
    : run_(run),
      tableau_(run.tableau()),
      board_(tableau_.variables()),
      weights_(tableau_.column_weights().weight),
      reference_(tableau_.column_weights().reference),
      edge_(tableau_.rows()),
      overlaps_(tableau_.variables()) {
  complete_weights();
}

// Each weight that is missing takes a solve, so with many of them all start afresh.
void PrimalPricing::complete_weights() {
  constexpr Index kMostMissing = 20;
  if (weights_.empty() || std::count(weights_.begin(), weights_.end(), 0.0) > kMostMissing) {
    return reset_reference();
  }
  SparseVector& column = run_.work().column;
  for (Index j = 0; j < size_of(weights_); ++j) {
    if (weights_[j] != 0) continue;
    tableau_.solve_column(j, column);
    weights_[j] = reference_[j] + kLeastColumnWeight;
    for (const Index p : column.nonzeros()) {
      weights_[j] += reference_[tableau_.basic()[p]] * column[p] * column[p];
    }
  }
}

void PrimalPricing::reset_reference() {
  weights_.assign(tableau_.variables(), 1);
  reference_.resize(weights_.size());
  for (Index j = 0; j < tableau_.variables(); ++j) {
    reference_[j] = tableau_.is_basic(j) ? 0 : 1;
  }
  is_reference_stale_ = false;
}

void PrimalPricing::review_all(double tolerance) {
  tolerance_ = tolerance;
  if (is_reference_stale_ || weights_.empty()) reset_reference();
  score_all();
}

[[gnu::flatten]] LINPROG_VECTORIZED void PrimalPricing::score_all() {
  MeritBoard::Score* const scores = board_.rewrite();
  const double *const d = tableau_.reduced_costs().data(), *const weights = weights_.data();
  const Moves* const moves = tableau_.moves().data();
  const double tolerance = tolerance_;
  const Index variables = tableau_.variables();
  LINPROG_INDEPENDENT_ITERATIONS
  for (Index j = 0; j < variables; ++j) {
    const int improving = int{d[j] < -tolerance} * kUp | int{d[j] > tolerance} * kDown;
    scores[j] = MeritBoard::score_of(d[j] * d[j] / weights[j]) & -int{(improving & moves[j]) != 0};
  }
}

void PrimalPricing::review(const PivotRow& row) {
  if (row.is_dense) {
    review_all(tolerance_);
  } else {
    for (const Index j : row.entries.nonzeros()) review(j);
  }
}

void PrimalPricing::update_weights(Index position, Index entering) {
  const SparseVector& column = run_.work().column;
  const PivotRow& row = run_.work().row;
  edge_.clear();
  for (const Index p : column.nonzeros()) {
    if (reference_[tableau_.basic()[p]] != 0) edge_.add(p, column[p]);
  }
  const double own_part = reference_[entering], weight = own_part + edge_.squared_norm();
  const double error = std::max(weight, kLeastColumnWeight) / weights_[entering];
  if (error > kWeightErrorToReset || error < 1 / kWeightErrorToReset) is_reference_stale_ = true;
  tableau_.factors().solve_transposed(edge_);

  const double inverse_pivot = 1 / column[position];
  const WeightUpdate update{
      weights_.data(), reference_.data(), row.entries.value.data(), inverse_pivot,
      weight,          own_part};
  if (row.is_dense) {
    tableau_.price(edge_, overlaps_);
    update_every_weight(update, overlaps_.entries.value);
  } else {
    for (const Index j : row.entries.nonzeros()) {
      update.apply(j, tableau_.matrix().column_dot(j, edge_.value.data()));
    }
  }
  weights_[tableau_.basic()[position]] =
      std::max(weight * inverse_pivot * inverse_pivot, kLeastColumnWeight);
}

}  // namespace linprog::core
