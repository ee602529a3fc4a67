#pragma once

#include "numbers/integer.h"

namespace linprog::core {

// Never negative.
Integer greatest_common_divisor(const Integer& a, const Integer& b);

// The least positive d for which d * residue is, modulo `modulus`, a number with at most half as
// many bits (Wang's rational reconstruction). Nothing unless the two together are so much shorter
// than the modulus that chance is ruled out.
std::optional<Integer> reconstruct_denominator(const Integer& residue, const Integer& modulus);

}  // namespace linprog::core
