// Tests a claim against a problem. Each residual is measured against the terms that form it, entry
// by entry, so that one large row cannot hide an error in a small one. NaN fails every test.
#pragma once

#include "model/problem.h"
#include "model/settings.h"
#include "model/solution.h"

namespace linprog::core {

struct PrimalErrors {
  Vector activity;      // A x
  double absolute = 0;  // the worst violation of a row or bound
  double relative = 0;
};
PrimalErrors measure_primal(const Problem& problem, const Vector& x);

struct DualErrors {
  Vector y, z;          // row and bound multipliers, each exactly 0 on an infinite side
  double absolute = 0;  // the largest entry of cost - A'y - z
  double relative = 0;
  double complementarity = 0;  // the largest product of a multiplier and its slack
  double gap = 0;              // between the objectives, relative
};
// Completes y to a full set of multipliers and measures those.
DualErrors measure_dual(const Problem& problem, const Vector& x, const Vector& activity,
                        const Vector& y, double tolerance);

struct FarkasProof {
  Vector y, z;  // A'y + z = 0 within `error`, and their dual objective is positive
  double error = kInfinity;
};
FarkasProof measure_farkas(const Problem& problem, const Vector& y);

// The direction without the components that a bound stops.
Vector clip_ray(const Problem& problem, Vector ray);
// How far the rows resist the clipped direction, relative to its descent; infinite without descent.
double measure_ray(const Problem& problem, const Vector& ray);

// Each of these is false for a vector of the wrong size.
bool is_feasible(const Problem& problem, const Vector& x, const Settings& tolerances);
bool proves_infeasible(const Problem& problem, const Vector& farkas);
bool proves_dual_infeasible(const Problem& problem, const Vector& ray);

// Whether the solution holds a verdict and all the proof that the verdict needs.
bool verify(const Problem& problem, const Solution& solution, const Settings& tolerances);

}  // namespace linprog::core
