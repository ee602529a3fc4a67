#include "proof/suspects.h"

#include <cmath>
#include "proof/resolution.h"
#include "proof/standard.h"

namespace linprog::core {

void Suspects::consider(Index line, double miss, double terms, double datum) {
  if (datum != 0 && miss > kDisturbance * std::abs(datum)) ignores_datum_ = true;
  if (miss > kLargestHarmless * terms) {
    add(line);
  } else if (miss > kLastBits * terms) {
    small_.push_back({line, miss / terms});
  }
}

}  // namespace linprog::core
