#pragma once

#include "simplex/shared/tableau.h"

namespace linprog::core {

// The variables from which a factorisation picks crossover's first basis: those `inside` their
// bounds but for long columns, and, where far more rows bind than a basis can hold, the slacks of
// those that matter least. `reduced_costs` are the interior point's, by variable.
Indices first_basis_candidates(const Tableau& tableau, Indices inside, const Vector& reduced_costs);

}  // namespace linprog::core
