#pragma once

#include <functional>
#include <random>
#include <vector>
#include "model/problem.h"

namespace linprog::core {

// Seeded small problems on which a nearby problem has another answer.
struct HardFamily {
  const char* name;
  std::function<Problem(std::mt19937&)> make;
};

std::vector<HardFamily> hard_families();

}  // namespace linprog::core
