#pragma once

#include "io/lp/lp_text.h"
#include "io/text/source.h"
#include "model/model.h"

namespace linprog::core {

Model read_cplex_dialect(const Source& source, const LpText& text, LpSplitting splitting);

}  // namespace linprog::core
