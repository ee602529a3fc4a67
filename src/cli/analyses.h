// The tables behind --explain and --ranging. Their cells borrow the names of the problem.
#pragma once

#include "linprog.hpp"
#include "table.h"

namespace linprog::cli {

// The variables whose entry is larger in magnitude than `share` of the largest.
Table nonzero_table(const Problem& problem, std::span<const double> values, double share,
                    std::string key, std::string title);

Table conflict_table(const Problem& problem, const linprog_conflict& conflict);

Table ranging_table(const Problem& problem, const linprog_ranging& ranging);

}  // namespace linprog::cli
