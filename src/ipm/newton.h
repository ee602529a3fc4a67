#pragma once

#include "ipm/iterate.h"
#include "ipm/kkt/newton_system.h"
#include "ipm/refinement.h"

namespace linprog::core {

// Newton directions at the current iterate. Each one removes all linear residuals and has
//     z ds + s dz = change
// for a wanted change of the products. Eliminating ds and dz leaves a NewtonSystem with
// G = z_lower / s_lower + z_upper / s_upper.
class Newton {
 public:
  // All arguments must outlive the object, which uses their values at the time of each call.
  Newton(const StandardForm& form, NewtonSystem& system, const Point& point,
         const Residuals& residuals);

  // No entry of G will be below `smallest_diagonal`. Throws Stopped.
  void factorize(Monitor& monitor, double smallest_diagonal = 0);

  void solve(const Vector& change, Point& direction);
  // Makes a direction from solve() as accurate as the iterate needs, if it can.
  Refinement::Report refine(const Vector& change, Point& direction);
  // Regularises later factorisations more strongly. False if that has reached its limit.
  bool raise_caution();

  // The steps to the boundary of s, z >= 0, which may exceed 1.
  StepLengths longest_steps(const Point& direction) const;
  // The same for  from + weight * (to - from).
  StepLengths longest_steps(const Point& from, const Point& to, double weight) const;

 private:
  void regularize(double smallest_diagonal);
  void reduce(const Vector& change, Vector& f) const;
  void complete(const Vector& change, Point& direction) const;

  const StandardForm& form_;
  NewtonSystem& system_;
  const Point& point_;
  const Residuals& residuals_;
  Vector inverse_s_, inverse_z_, g_diagonal_, r_diagonal_;
  Refinement refinement_;
  Refinement::Halves right_side_;
  int caution_ = 0;
};

}  // namespace linprog::core
