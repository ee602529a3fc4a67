#pragma once

#include <cstdint>
#include <optional>

#include "simplex/shared/merit_board.h"
#include "simplex/shared/simplex_run.h"

namespace linprog::core {

// Chooses the leaving row by dual steepest edge (Forrest and Goldfarb 1992): the largest squared
// violation over the squared norm of its row of inverse(B). Where the extra solve for those norms
// costs far more than the rest of an iteration, Devex estimates take their place.
class DualPricing {
 public:
  explicit DualPricing(SimplexRun& run);

  // After the values or their bounds were changed from outside.
  void review_all();
  void review(Index position);

  // Leaves the chosen row of inverse(B) in the run's work vectors.
  std::optional<Index> choose_row();
  // Passes over a row until it is next reviewed.
  void reject(Index position) { board_.set(position, 0); }

  // Each does: basic values -= step * column. The second is for the pivot, before the exchange.
  void step_values(double step, const SparseVector& column);
  void step_values_and_weights(double step, Index position);

  void fall_back_to_devex() { uses_devex_ = true; }

 private:
  void solve_for_overlaps();

  SimplexRun& run_;
  Tableau& tableau_;
  MeritBoard board_;
  SparseVector overlaps_;  // the products of the chosen row of inverse(B) with every row
  bool uses_devex_ = false;
  std::int64_t overlap_work_ = 0, work_at_window_start_ = 0;
  Index window_iterations_ = 0;
};

}  // namespace linprog::core
