// The dual simplex on a full tableau, for problems so small that sparse factors take longer to set
// up than the pivots take. It looks only for an optimum, and leaves all else to the sparse method.
#pragma once

#include <optional>

#include "model/problem.h"
#include "model/settings.h"
#include "model/solution.h"

namespace linprog::core {

bool suits_dense_simplex(const Problem& problem);

// Takes a problem that is already scaled. It ends within a millisecond, so it needs no monitor.
std::optional<Solution> try_dense_simplex(const Problem& problem, const Settings& settings);

}  // namespace linprog::core
