#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "simplex/primal/primal_pricing.h"
#include "simplex/shared/simplex_run.h"
#include "simplex/shared/stall_watch.h"

namespace linprog::core {

// The primal simplex method for bounded variables (Maros 2003). It keeps the point feasible by
// widening bounds where it must, and leaves those changes for its caller to undo.
class PrimalSimplex {
 public:
  explicit PrimalSimplex(SimplexRun& run);

  // Phase 1, which minimises the sum of the violations. Returns nothing at a feasible basis, or
  // else the Farkas multipliers.
  std::optional<Vector> reach_primal_feasibility();

  // Phase 2. Returns nothing at a dual feasible basis, or else a ray, by variable.
  std::optional<Vector> reach_dual_feasibility();

 private:
  enum class Step { made, no_column, no_row, unsound };

  Step iterate_to_verdict();
  Step try_pivot();
  std::optional<Breakpoint> ratio_test(double sign, double slope);
  void move_to_other_bound(double sign);
  void exchange(const Breakpoint& blocking, double sign);
  void perturb_bounds();
  void widen_bounds(Index j);

  void resume();
  double violation_cost(Index position) const;
  void set_violation_costs();
  void update_violation_costs();
  void absorb_violations();

  SimplexRun& run_;
  Tableau& tableau_;
  PivotWork& work_;
  StallWatch stall_watch_;
  PrimalPricing pricing_;
  SparseVector cost_changes_;
  Index entering_ = 0;
  bool is_in_phase_one_ = false, is_perturbed_ = false, is_sharpening_proof_ = false;
  Index violations_ = 0;  // in phase 1
};

}  // namespace linprog::core
