#pragma once

#include "proof/standard.h"

namespace linprog::core {

struct FarkasProof {
  Vector y, z;  // A'y + z = 0 within `error`, and their dual objective is positive
  double error = kInfinity;
};
FarkasProof measure_farkas(const Problem& problem, const Vector& y);

// Whether the residuals are small. False for a vector of the wrong size.
bool proves_infeasible(const Problem& problem, const Vector& farkas);

// By how much the constraints that a Farkas vector adds up contradict one another, if that beats
// the sum of its errors; and else 0.
double certain_conflict(const Problem& problem, const Vector& farkas);

// A conflict that rounding may have caused stays in doubt.
Finding judge_infeasibility(const Problem& problem, const Vector& farkas, const Standard& standard);

}  // namespace linprog::core
