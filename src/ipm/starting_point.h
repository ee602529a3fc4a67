#pragma once

#include "ipm/iterate.h"
#include "ipm/kkt/newton_system.h"

namespace linprog::core {

// The point of A x = b nearest to `x`. The system must be factorised with G = I.
Vector project_on_rows(const StandardForm& form, NewtonSystem& system, Vector x);

void factorize_with_identity(const StandardForm& form, NewtonSystem& system, Monitor& monitor);

// Least-squares solutions of the primal and the dual equations, shifted into the interior
// (Mehrotra, "On the implementation of a primal-dual interior point method", 1992, section 7).
Point mehrotra_start(const StandardForm& form, NewtonSystem& system, Monitor& monitor);

}  // namespace linprog::core
