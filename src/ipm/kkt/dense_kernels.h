// The dense work inside a supernodal LDL'. Blocks are column-major.
#pragma once

#include "ipm/kkt/factor.h"
#include "sparse/types.h"

namespace linprog::core {

// Some consecutive rows of a factorised panel, with the panel's pivots.
struct SourceBlock {
  const double* values;
  Index stride, rows, width;
  const double* pivots;
};

struct KernelWorkspace {
  explicit KernelWorkspace(Index tallest);

  Vector scaled, product;
};

// With S the source and T its first `count` rows, subtracts the lower trapezoid of S D T' from the
// target: entry (i, j) goes to row place[i] and column place[j]. `place` rises.
void subtract_update(const SourceBlock& source, Index count, const Index* place, double* target,
                     Index target_stride, KernelWorkspace& workspace);

// Overwrites a panel, to which all updates have been applied, with its unit lower factor. On entry
// `pivots` holds each column's diagonal entry before any update, whose sign the pivot will have.
void factorize_panel(double* panel, Index height, Index width, double* pivots, BadPivot bad_pivot,
                     KernelWorkspace& workspace);

// The panel's part of solving with L and with L', on a vector in the panel's own row order.
void forward_substitute(const double* panel, Index height, Index width, double* x);
void backward_substitute(const double* panel, Index height, Index width, double* x);

}  // namespace linprog::core
