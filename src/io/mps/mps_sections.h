#pragma once

#include <optional>
#include <string_view>

#include "io/text/text.h"

namespace linprog::core {

// In the order in which they stand in a file.
enum class MpsSection {
  title,
  name,
  sense,
  objective_name,
  rows,
  user_cuts,
  columns,
  rhs,
  ranges,
  bounds,
  nonlinear,
  end
};

inline std::optional<MpsSection> mps_section_named(std::string_view word) {
  if (same_word(word, "NAME")) return MpsSection::name;
  if (is_one_of(word, {"OBJSENSE", "OBJSENS"})) return MpsSection::sense;
  if (same_word(word, "OBJNAME")) return MpsSection::objective_name;
  if (is_one_of(word, {"ROWS", "LAZYCONS"})) return MpsSection::rows;
  if (same_word(word, "USERCUTS")) return MpsSection::user_cuts;
  if (same_word(word, "COLUMNS")) return MpsSection::columns;
  if (same_word(word, "RHS")) return MpsSection::rhs;
  if (same_word(word, "RANGES")) return MpsSection::ranges;
  if (same_word(word, "BOUNDS")) return MpsSection::bounds;
  if (same_word(word, "ENDATA")) return MpsSection::end;
  return std::nullopt;
}

// What a section holds, if it is one of those that a linear program cannot have.
inline const char* nonlinear_content(std::string_view word) {
  if (is_one_of(word, {"QUADOBJ", "QMATRIX", "QSECTION", "QCMATRIX"})) return "quadratic terms";
  if (same_word(word, "CSECTION")) return "cones";
  if (is_one_of(word, {"SOS", "SETS"})) return "special ordered sets";
  if (is_one_of(word, {"INDICATORS", "GENCONS", "PWLOBJ"})) return "logical constraints";
  return nullptr;
}

}  // namespace linprog::core
