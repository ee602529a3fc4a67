#pragma once

#include <optional>
#include "proof/standard.h"
#include "proof/sums.h"

namespace linprog::core {

// Tests that the violations of a point are harmless (see Suspects), once it is put within its
// bounds. For a direction, each finite side and bound counts as 0. If they are, returns what moving
// it and removing its noise would change in the objective. `sums` are those of x.
std::optional<double> excuse_violations(const Problem& problem, Vector x, std::vector<RowSum> sums,
                                        bool is_direction, const Standard& standard);

}  // namespace linprog::core
