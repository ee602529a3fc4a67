#pragma once

#include <optional>

#include "simplex/dual/dual_pricing.h"
#include "simplex/dual/sifter.h"
#include "simplex/shared/simplex_run.h"
#include "simplex/shared/stall_watch.h"

namespace linprog::core {

// The dual simplex method for bounded variables (Koberstein 2005). It keeps the reduced costs
// feasible by changing costs where it must, and leaves those changes for its caller to undo.
class DualSimplex {
 public:
  explicit DualSimplex(SimplexRun& run);

  // Moves each nonbasic cost a little in its feasible direction, so that few ratios tie.
  void perturb_costs();

  // Phase 1. If no basis is dual feasible it returns a ray, by variable; otherwise nothing.
  Vector reach_dual_feasibility();

  // Phase 2. Returns nothing at a primal feasible basis, or else the Farkas multipliers.
  std::optional<Vector> reach_primal_feasibility();

 private:
  enum class Step { made, no_row, no_column, unsound };

  Step iterate_to_verdict();
  Step try_pivot();
  void flip_passed_variables();
  void exchange(Index position, Index entering, double sign);

  void resume();
  bool needs_phase_one() const;

  SimplexRun& run_;
  Tableau& tableau_;
  PivotWork& work_;
  StallWatch stall_watch_;
  DualPricing pricing_;
  Sifter sifter_;
  SparseVector flips_;
  Index leaving_position_ = 0;
  double objective_ = 0;  // for the working costs; right only if the run has a cutoff
  bool is_in_phase_one_ = false;
};

}  // namespace linprog::core
