// The keywords of the CPLEX LP format.
#pragma once

#include <optional>
#include <string_view>

namespace linprog::core {

enum class LpSection {
  minimize,
  maximize,
  constraints,
  user_cuts,
  bounds,
  general,
  binary,
  semicontinuous,
  nonlinear,
  end,
};

struct LpHeader {
  LpSection section;
  int words;

  bool is_sense() const { return section <= LpSection::maximize; }
};

// The header that starts with these words, if there is one.
std::optional<LpHeader> lp_header(std::string_view first, std::string_view second);

}  // namespace linprog::core
