#pragma once

#include <optional>

#include "simplex/shared/merit_board.h"
#include "simplex/shared/simplex_run.h"

namespace linprog::core {

// Chooses the entering variable by projected steepest edge (Forrest and Goldfarb 1992): the largest
// squared reduced cost over the squared length of its edge, measured in the reference variables.
// Those are the ones that were nonbasic at the last reset, so that every weight starts at 1.
class PrimalPricing {
 public:
  explicit PrimalPricing(SimplexRun& run);

  // After reduced costs were changed from outside.
  void review_all(double tolerance);
  double tolerance() const { return tolerance_; }
  void review(Index j) { board_.set(j, merit(j)); }
  void review(const PivotRow& row);

  std::optional<Index> choose_column() { return board_.best(); }
  // Passes over a variable until it is next reviewed.
  void reject(Index j) { board_.set(j, 0); }

  // For the pivot in the run's work vectors, before the exchange.
  void update_weights(Index position, Index entering);

 private:
  double merit(Index j) const {
    const double violation = tableau_.dual_violation(j);
    return kept_if(violation > tolerance_, violation * violation / weights_[j]);
  }
  void reset_reference();
  void complete_weights();
  void score_all();

  SimplexRun& run_;
  Tableau& tableau_;
  double tolerance_ = 0;
  MeritBoard board_;
  Vector &weights_, &reference_;  // the tableau's, so that a later run finds them
  SparseVector edge_;  // the entering edge in the reference variables, and then B^-T times it
  PivotRow overlaps_;  // the products of that edge with the others
  bool is_reference_stale_ = false;
};

}  // namespace linprog::core
