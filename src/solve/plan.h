#pragma once

#include "model/model.h"
#include "model/options.h"
#include "model/settings.h"

namespace linprog::core {

// The options with every default filled in, and the starting data that the algorithm can use.
struct Plan {
  Algorithm algorithm = Algorithm::dual_simplex;
  Settings settings;
  PresolveLevel presolve = PresolveLevel::full;
  Crossover crossover = Crossover::automatic;
  bool multipliers = true;
  Precision precision = Precision::automatic;
  bool has_own_max_iter = false;  // the caller set it
  bool is_unfactorable = false;   // the interior point has refused the problem
  bool simplex_runs_beside = false;
  const Vector* x0 = nullptr;
  const Basis* start_basis = nullptr;

  // Whether the algorithm ends inside the optimal face, without a basis.
  bool finds_no_basis() const {
    return algorithm == Algorithm::interior_point ||
           algorithm == Algorithm::interior_point_legacy || algorithm == Algorithm::first_order;
  }
  bool is_exact() const {
    return precision == Precision::exact || precision == Precision::exact_decimal;
  }
  // With Crossover=off an interior point gets no help from the simplex.
  bool may_pivot() const { return !finds_no_basis() || crossover != Crossover::off; }

  // For another problem that the solve poses on its way.
  Plan for_auxiliary_problem() const;
  // For the first-order method in place of an interior point.
  Plan for_first_order() const;
};

// `model` must outlive the plan.
Plan make_plan(const Model& model, const Options& options);

}  // namespace linprog::core
