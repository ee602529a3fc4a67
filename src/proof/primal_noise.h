#pragma once

#include <optional>
#include "proof/standard.h"
#include "proof/sums.h"

namespace linprog::core {

struct Tidying {
  NewValues moves;  // that put x within its bounds and remove its noise
  double objective_change = 0;
};

// Tests that the violations of a point are harmless (see Suspects), once it is put within its
// bounds. For a direction, each finite side and bound counts as 0. `sums` are those of x.
std::optional<Tidying> excuse_violations(const Problem& problem, const Vector& x,
                                         std::vector<RowSum> sums, bool is_direction,
                                         const Standard& standard,
                                         std::optional<double>* kept_residual = nullptr);

}  // namespace linprog::core
