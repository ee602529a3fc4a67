#pragma once

#include <span>
#include "solve/line.h"

namespace linprog::core {

// What is tried, in order, while an answer is not proved.
std::span<const Repair> repairs_for(const Plan& plan);

}  // namespace linprog::core
