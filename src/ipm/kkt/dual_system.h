#pragma once

#include "ipm/kkt/newton_system.h"

namespace linprog::core {

// A without its one-entry columns (slacks, mostly), and its transpose.
struct CoreMatrix {
  explicit CoreMatrix(const CscMatrix& a);

  Indices kept;          // columns of A
  CscMatrix singletons;  // the other columns, transposed
  Indices bare_rows;     // rows without a singleton
  CscMatrix columns, rows;
};

// The Newton system as the dual problem would pose it. Singleton columns go into R, and what is
// left has the same shape in the transposed matrix, with G and R exchanged. `transposed` solves
// that one, whose normal equations have the order of the columns and not of the rows.
std::unique_ptr<NewtonSystem> make_dual_system(CoreMatrix core,
                                               std::unique_ptr<NewtonSystem> transposed,
                                               Workers& workers);

}  // namespace linprog::core
