// All that we ask of CHOLMOD: its supernodal Cholesky factorisation. A build that defines
// LINPROG_NO_CHOLMOD neither includes nor links it.
#pragma once

#include <memory>

#include "ipm/kkt/factor.h"
#include "ipm/ordering/graph.h"

namespace linprog::core {

// For a matrix without a border, in the order that find_supernodes returned. Null in a build
// without CHOLMOD, and in a host whose BLAS does not suit it.
std::unique_ptr<Factor> make_cholmod_cholesky(const Graph& graph, const Indices& order);

}  // namespace linprog::core
