#include "simplex/primal_pricing.h"

#include <algorithm>

namespace linprog::core {
namespace {

// An edge may have no part in the reference variables, and must not look endlessly attractive.
constexpr double kLeastColumnWeight = 1e-4;
// The weights start afresh when the entering one turns out to be wrong by this factor.
constexpr double kWeightErrorToReset = 100;

}  // namespace

PrimalPricing::PrimalPricing(SimplexRun& run)
    : run_(run),
      tableau_(run.tableau()),
      board_(tableau_.variables()),
      is_reference_(tableau_.variables()),
      edge_(tableau_.rows()) {
  reset_reference();
}

void PrimalPricing::reset_reference() {
  weights_.assign(tableau_.variables(), 1);
  for (Index j = 0; j < tableau_.variables(); ++j) {
    is_reference_[j] = static_cast<std::uint8_t>(!tableau_.is_basic(j));
  }
  is_reference_stale_ = false;
}

void PrimalPricing::review_all(double tolerance) {
  tolerance_ = tolerance;
  if (is_reference_stale_) reset_reference();
  MeritBoard::Score* const scores = board_.rewrite();
  for (Index j = 0, variables = tableau_.variables(); j < variables; ++j) {
    scores[j] = MeritBoard::score_of(merit(j));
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
    if (is_reference_[tableau_.basic()[p]] != 0) edge_.add(p, column[p]);
  }
  const double own_part = is_reference_[entering], weight = own_part + edge_.squared_norm();
  const double error = std::max(weight, kLeastColumnWeight) / weights_[entering];
  if (error > kWeightErrorToReset || error < 1 / kWeightErrorToReset) is_reference_stale_ = true;
  tableau_.factors().solve_transposed(edge_);

  const CscMatrix& matrix = tableau_.matrix();
  const double inverse_pivot = 1 / column[position];
  row.for_each([&](Index j) {
    if (row[j] == 0) return;
    const double ratio = row[j] * inverse_pivot;
    const double overlap = matrix.column_dot(j, edge_.value.data());
    const double least = std::max(is_reference_[j] + own_part * ratio * ratio, kLeastColumnWeight);
    weights_[j] = std::max(weights_[j] + ratio * (ratio * weight - 2 * overlap), least);
  });
  weights_[tableau_.basic()[position]] =
      std::max(weight * inverse_pivot * inverse_pivot, kLeastColumnWeight);
}

}  // namespace linprog::core
