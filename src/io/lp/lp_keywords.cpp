#include "io/lp/lp_keywords.h"

#include "io/text/text.h"

namespace linprog::core {

std::optional<LpHeader> lp_header(std::string_view first, std::string_view second) {
  const auto pair_is = [&](std::string_view one, std::string_view two) {
    return same_word(first, one) && same_word(second, two);
  };
  if (pair_is("subject", "to") || pair_is("such", "that") || pair_is("lazy", "constraints")) {
    return LpHeader{LpSection::constraints, 2};
  }
  if (pair_is("user", "cuts")) return LpHeader{LpSection::user_cuts, 2};
  if (pair_is("general", "constraints")) return LpHeader{LpSection::nonlinear, 2};
  const auto header = [](LpSection section) { return LpHeader{section, 1}; };
  if (is_one_of(first, {"min", "minimize", "minimise", "minimum"})) {
    return header(LpSection::minimize);
  }
  if (is_one_of(first, {"max", "maximize", "maximise", "maximum"})) {
    return header(LpSection::maximize);
  }
  if (is_one_of(first, {"st", "s.t.", "st.", "s.t"})) return header(LpSection::constraints);
  if (is_one_of(first, {"bounds", "bound"})) return header(LpSection::bounds);
  if (is_one_of(first, {"general", "generals", "gen", "integer", "integers"})) {
    return header(LpSection::general);
  }
  if (is_one_of(first, {"binary", "binaries", "bin"})) return header(LpSection::binary);
  if (is_one_of(first, {"semi", "semis"})) return header(LpSection::semicontinuous);
  if (same_word(first, "sos")) return header(LpSection::nonlinear);
  if (same_word(first, "end")) return header(LpSection::end);
  return std::nullopt;
}

}  // namespace linprog::core
