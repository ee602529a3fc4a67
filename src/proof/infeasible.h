#pragma once

#include "model/problem.h"

namespace linprog::core {

struct FarkasProof {
  Vector y, z;  // A'y + z = 0 within `error`, and their dual objective is positive
  double error = kInfinity;
};
FarkasProof measure_farkas(const Problem& problem, const Vector& y);

// False for a vector of the wrong size.
bool proves_infeasible(const Problem& problem, const Vector& farkas);

}  // namespace linprog::core
