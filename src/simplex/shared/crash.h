#pragma once

#include "simplex/shared/tableau.h"

namespace linprog::core {

// Changes the basis of all slacks into a triangular one in which columns stand for equalities,
// whose slacks would otherwise have to leave one pivot at a time (Bixby 1992). It takes only
// free columns and those without cost, because others would spoil the reduced costs.
void crash(Tableau& tableau);

}  // namespace linprog::core
