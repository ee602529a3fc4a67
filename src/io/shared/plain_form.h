// A model as HiGHS, CPLEX and Gurobi write it: with its own variables, sense and constant.
#pragma once

#include "io/shared/written_form.h"

namespace linprog::core {

// A row whose two sides the format cannot state becomes two rows.
WrittenForm make_plain_form(const Model& model, ModelFormat format);

}  // namespace linprog::core
