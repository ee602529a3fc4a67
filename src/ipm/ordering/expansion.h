#pragma once

#include "model/monitor.h"
#include "sparse/csc_matrix.h"

namespace linprog::core {

// Whether it takes more than `size` rows and columns to cut the matrix into parts of similar
// weight. Every factor of every form of the Newton system then has a dense block of that order.
// False means only that this could not be shown. It costs some products with the matrix, and no
// memory but a few vectors. Throws Stopped.
bool has_no_separator_of(double size, const CscMatrix& a, Monitor& monitor);

}  // namespace linprog::core
