#pragma once

#include <span>
#include "solve/line.h"

namespace linprog::core {

// Ever more careful methods on the original problem. If all fail, the outcome is stalled or
// not_a_number, with the best point seen.
std::span<const Repair> all_repairs();

}  // namespace linprog::core
