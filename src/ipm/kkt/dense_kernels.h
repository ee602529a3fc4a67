// The dense work inside a supernodal LDL'. Blocks are column-major, and Real is float or double.
#pragma once

#include <cmath>

#include "ipm/kkt/factor.h"
#include "sparse/types.h"

namespace linprog::core {

// Some consecutive rows of a factorised panel, with the panel's pivots.
template <class Real>
struct SourceBlock {
  const Real* values;
  Index stride, rows, width;
  const Real* pivots;
};

template <class Real>
struct KernelWorkspace {
  explicit KernelWorkspace(Index tallest);

  std::vector<Real> scaled, product;
};

// With S the source and T its first `count` rows, subtracts the lower trapezoid of S D T' from the
// target: entry (i, j) goes to row place[i] and column place[j]. `place` rises.
template <class Real>
void subtract_update(const SourceBlock<Real>& source, Index count, const Index* place, Real* target,
                     Index target_stride, KernelWorkspace<Real>& workspace);

// The scale of a pivot is its diagonal entry and all that adds to it on the way, which is what
// rounding errors are in proportion to. Only an earlier pivot of the other sign adds.
template <class Real>
void add_to_scale(Real& scale, Real entry, Real earlier_pivot) {
  scale -= std::copysign(Real{1}, scale) * earlier_pivot < 0 ? entry * entry * earlier_pivot : 0;
}

// Overwrites a panel, to which all updates have been applied, with its unit lower factor. On entry
// `pivots` holds the scale of each, whose sign the pivot will have.
template <class Real>
void factorize_panel(Real* panel, Index height, Index width, Real* pivots, BadPivot bad_pivot,
                     KernelWorkspace<Real>& workspace);

}  // namespace linprog::core
