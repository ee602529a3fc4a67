#pragma once

#include "io/source.h"
#include "model/model.h"

namespace linprog::core {

Model read_mps(const Source& source);

}  // namespace linprog::core
