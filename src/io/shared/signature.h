// Programs sign their files in a comment, and some put there what the format has no place for.
#pragma once

#include <optional>
#include <string_view>

namespace linprog::core {

// Those with habits that a reader must know have a name here.
enum class Program { unknown, pulp, ortools, glpk, clp, lp_solve, other };

// What follows `start` in the first comment line of `text` that begins so. Blanks and letter case
// play no part.
std::optional<std::string_view> comment_after(std::string_view text, std::string_view start);

// `head` is the text above the model.
Program signed_by(std::string_view head);

}  // namespace linprog::core
