#pragma once

#include "ipm/kkt/newton_system.h"
#include "ipm/regularization.h"
#include "ipm/rough_start.h"
#include "ipm/steps.h"

namespace linprog::core {

// Newton directions at the current iterate. Each one removes most of the linear residuals and has
//     z ds + s dz = change
// for a wanted change of the products. Eliminating ds and dz leaves a NewtonSystem with
// G = z_lower / s_lower + z_upper / s_upper.
class Newton {
 public:
  // All arguments must outlive the object, which uses their values at the time of each call.
  Newton(const StandardForm& form, NewtonSystem& system, const Point& point,
         const Residuals& residuals, Workers& workers);

  // No entry of G will be below `smallest_diagonal`. Throws Stopped.
  void factorize(Monitor& monitor, double smallest_diagonal = 0);

  void solve(const Vector& change, Point& direction);

  // The affine direction, which aims all products at 0. Returns its steps, at most 1.
  StepLengths predict(Vector& change, Point& direction);
  // Goes on from predict(): adds Mehrotra's second-order term, and aims the products at `target`.
  // The linear residuals keep `residual_lag` times the share that mu keeps.
  void correct(double target, double residual_lag, Vector& change, Point& direction);

  // Refines the direction that an iteration ends with. If that is not enough, it regularises more
  // strongly and returns false: the iteration should then start over with factorize().
  bool confirm(const Vector& change, Point& direction);

 private:
  Refinement::Tolerances tolerances() const;
  Refinement::Report refine(const Vector& change, Point& direction);
  void reduce(const Vector& change, Vector& f, Vector& g) const;
  void reduce_columns(Range columns, const Vector& change, Vector& f) const;
  void complete(const Vector& change, Point& direction) const;
  void complete_columns(Range columns, const Vector& change, Point& direction) const;

  const StandardForm& form_;
  NewtonSystem& system_;
  const Point& point_;
  const Residuals& residuals_;
  Workers& workers_;
  Regularization regularization_;
  Refinement refinement_;
  RoughStart rough_start_;
  Refinement::Halves right_side_;
  Refinement::Excess rounding_;  // the worst of this factorisation's solves, before refinement
  double shorter_affine_step_ = 1, residual_share_ = 1;
  int attempts_ = 0;
  // Other directions are refined only while the last iteration had to refine one.
  bool refines_all_ = false;
};

}  // namespace linprog::core
