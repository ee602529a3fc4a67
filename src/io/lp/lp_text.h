// Finds an LP model in a text, and tells its dialect and its writer.
#pragma once

#include <optional>
#include <string_view>

#include "io/lp/lp_tokens.h"
#include "io/shared/signature.h"

namespace linprog::core {

struct LpText {
  std::string_view head;  // titles and comments
  std::string_view body;  // from the objective on
  LpDialect dialect;
  Program program;
};

// Nothing for MPS, and for what is no model.
std::optional<LpText> find_lp_text(std::string_view text);

}  // namespace linprog::core
