#pragma once

#include "io/lp/lp_text.h"
#include "io/text/source.h"
#include "model/model.h"

namespace linprog::core {

// Reads either dialect, with the names that its writer meant. A word with two readings is refused.
Model read_lp(const Source& source, const LpText& text);

}  // namespace linprog::core
