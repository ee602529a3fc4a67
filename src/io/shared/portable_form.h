// Solvers disagree on parts of both formats, and some refuse them. We write an equal model that
// does without those parts, and our reader puts them back:
//
//   a constant in the objective     is the cost of a variable linprog_constant, fixed at 1
//   a row with two sides, or none   is  a'x - linprog_range_N = 0, with the sides as the bounds of
//                                   that variable (in MPS only where RANGES would round a side)
//   maximising, in MPS              is minimising the negated objective, under a comment that says
//   so having no rows                  is the row linprog_empty: 0 >= 0
//
// These are part of format version 1: every later release must read them.
#pragma once

#include <string>
#include <string_view>

#include "io/shared/written_form.h"

namespace linprog::core {

inline constexpr std::string_view kConstantColumn = "linprog_constant";
inline constexpr std::string_view kRangeColumn = "linprog_range_";

WrittenForm make_portable_form(const Model& model, ModelFormat format);

bool needs_range_column(const Problem& problem, Index row, ModelFormat format);
std::string range_column_name(Index row);

// Undoes only what has exactly the form above, so the model stays equal to the one in the text.
void undo_portable_form(Model& model, std::string_view text);

}  // namespace linprog::core
