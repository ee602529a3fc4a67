#pragma once

#include "ipm/kkt/factor.h"
#include "ipm/kkt/newton_system.h"
#include "ipm/kkt/reduction.h"

namespace linprog::core {

enum class FactorKind { fastest, cholmod, own };

// Solves the Newton system through its reduced matrix: the normal equations if there is no border,
// and an augmented system otherwise. `rows` is the transpose of `a`.
std::unique_ptr<NewtonSystem> make_reduced_system(const CscMatrix& a, const CscMatrix& rows,
                                                  const Reduction& reduction, BadPivot bad_pivot,
                                                  Workers& workers, Monitor& monitor,
                                                  FactorKind kind = FactorKind::fastest);

}  // namespace linprog::core
