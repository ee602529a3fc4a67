#pragma once

#include <cstdint>
#include <vector>

#include "model/model.h"
#include "model/options.h"
#include "model/result.h"

namespace linprog::core {

// Which sides of a row, or which bounds of a variable, take part in a conflict.
enum class ConflictSide : std::int8_t { none = 0, lower = 1, upper = 2, both = 3 };

// Sides and bounds that no point satisfies together.
struct InfeasibleSubset {
  std::vector<ConflictSide> rows, columns;  // an entry for every row and column of the model
  bool irreducible = false;                 // without any one member, the others can be satisfied
};

// `result` is the model's, and says that it is infeasible; any other is an Error of kind argument.
// When MaxTime or the progress callback ends the search, the subset is infeasible all the same, but
// is not marked irreducible.
InfeasibleSubset find_infeasible_subset(const Model& model, const Options& options,
                                        const Result& result);

}  // namespace linprog::core
