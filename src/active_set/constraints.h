#pragma once

#include <vector>

#include "model/problem.h"

namespace linprog::core {

// Rows and bounds alike, each side as one constraint  normal'x >= side  with a normal of length 1.
// An equality gives two. Once one of them is in the working set, it stays there.
struct Constraints {
  struct Origin {
    Index index;  // of a row, or of a variable
    bool is_row;
    bool is_equality;
    double factor;  // normal = factor * (the row, or the variable's unit vector)
  };

  CscMatrix normals;  // one column for each constraint
  Vector sides;
  std::vector<Origin> origins;

  Index count() const { return size_of(sides); }
  Index variables() const { return normals.rows; }
  Vector slacks(const Vector& x) const;
};

Constraints gather_constraints(const Problem& problem);

// For the first phase: one more variable, which is nonnegative and relieves every constraint with a
// negative slack. Its bound comes last, and the others keep their positions.
Constraints relieve_violations(const Constraints& constraints, const Vector& slacks);

}  // namespace linprog::core
