#pragma once

#include <string_view>

#include "io/text/source.h"
#include "model/model.h"

namespace linprog::core {

// `body` is the source's text from the Minimize or Maximize on.
Model read_lp(const Source& source, std::string_view body);

}  // namespace linprog::core
