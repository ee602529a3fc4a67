#pragma once

#include "ipm/kkt/reduced_matrix.h"
#include "model/monitor.h"

namespace linprog::core {

// What becomes of a pivot that cancellation has left without a correct digit.
enum class BadPivot {
  lift,  // to a small value of the expected sign; refinement makes up for the change
  drop,  // to infinity, which zeroes that entry of each solution (Zhang's Cholesky-infinity)
};

// A factorisation of a reduced matrix, whose pattern is analysed once.
class Factor {
 public:
  Factor() = default;
  Factor(const Factor&) = delete;
  Factor& operator=(const Factor&) = delete;
  virtual ~Factor() = default;

  // False if a bad pivot stopped it. Throws Stopped.
  virtual bool factorize(const ReducedMatrix& matrix, Monitor& monitor) = 0;
  // In place, in pivot order.
  virtual void solve(Vector& right_side) = 0;
};

}  // namespace linprog::core
