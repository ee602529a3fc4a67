// Solvers disagree on parts of both formats, and some refuse them. We write an equal model that
// does without those parts, and our reader puts them back:
//
//   a constant in the objective     is the cost of a variable linprog_constant, fixed at 1
//   a row with two sides, or none   is  a'x - linprog_range_N = 0, with the sides as the bounds of
//                                   that variable (in MPS only where RANGES would round a side)
//   maximising, in MPS              is minimising the negated objective, with a comment that says
//   so having no rows                  is the row linprog_empty: 0 >= 0
//
// These are part of format version 1: every later release must read them.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/shared/model_format.h"
#include "model/model.h"

namespace linprog::core {

struct PortableForm {
  Model model;                        // with safe names; its notices are for the writer's caller
  std::vector<std::string> comments;  // the first lines of the file
};

PortableForm make_portable_form(const Model& model, ModelFormat format);

// Undoes only what has exactly the form above, so the model stays equal to the one in the text.
void undo_portable_form(Model& model, std::string_view text);

// A row as MPS states it: the side that the type names, and the distance to the other.
struct MpsSides {
  char type;
  double side;
  double range = 0;
};
// Nothing if no such statement gives back both sides exactly.
std::optional<MpsSides> exact_mps_sides(double lower, double upper);

}  // namespace linprog::core
