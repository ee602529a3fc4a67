// The dense work inside a supernodal LDL'. Blocks are column-major.
#pragma once

#include <cmath>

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

// The scale of a pivot is its diagonal entry and all that adds to it on the way, which is what
// rounding errors are in proportion to. Only an earlier pivot of the other sign adds.
inline void add_to_scale(double& scale, double entry, double earlier_pivot) {
  scale -= std::copysign(1.0, scale) * earlier_pivot < 0 ? entry * entry * earlier_pivot : 0;
}

// Overwrites a panel, to which all updates have been applied, with its unit lower factor. On entry
// `pivots` holds the scale of each, whose sign the pivot will have.
void factorize_panel(double* panel, Index height, Index width, double* pivots, BadPivot bad_pivot,
                     KernelWorkspace& workspace);

}  // namespace linprog::core
