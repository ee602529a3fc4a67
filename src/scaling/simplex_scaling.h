#pragma once

#include "scaling/scaling.h"

namespace linprog::core {

// Steepest edge measures lengths in the units of the rows, and takes fewer iterations in those
// that the modeller chose. So geometric means are used only where they clearly even the entries.
Scaling choose_simplex_scaling(const Problem& problem);

}  // namespace linprog::core
