#pragma once

#include <optional>
#include "model/solution.h"
#include "numbers/exact_number.h"

namespace linprog::core {

// A verdict in fractions, with the signs and meanings of a Solution.
struct ExactSolution {
  Reading reading = Reading::binary;
  Outcome outcome = Outcome::stalled;
  std::optional<Fractions> x = {}, y = {}, farkas = {}, ray = {};
};

}  // namespace linprog::core
