#pragma once

#include "ipm/kkt/form_search.h"
#include "ipm/kkt/newton_system.h"

namespace linprog::core {

// LIPSOL's way with the Newton system: the normal equations of the sparse columns by
// Cholesky-infinity, and the dense columns by the Sherman-Morrison-Woodbury formula. Once that
// leaves too large a residual, or if it would be far slower, an LDL' factorisation takes over.
// The arguments, which must outlive the result, and the exceptions are those of
// choose_newton_system.
std::unique_ptr<NewtonSystem> make_sherman_morrison_system(const CscMatrix& a,
                                                           const CscMatrix& a_rows,
                                                           Workers& workers, Monitor& monitor);

}  // namespace linprog::core
