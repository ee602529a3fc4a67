#pragma once

#include "io/text/source.h"
#include "model/model.h"

namespace linprog::core {

Model read_mps(const Source& source);

}  // namespace linprog::core
