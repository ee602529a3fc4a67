#pragma once

#include <string>
#include <vector>

#include <string_view>
#include "io/shared/model_format.h"
#include "model/model.h"

namespace linprog::core {

// Begins the names of the rows and columns that a writer adds.
inline constexpr std::string_view kHelperPrefix = "linprog_";

// Gives each empty name a new one: the letter and the position, from 1.
void name_unlabelled(std::vector<std::string>& names, char letter);

// A model's names as a file has them: complete, distinct, and plain enough for other solvers.
struct SafeNames {
  SafeNames(const Model& model, ModelFormat format);

  std::string objective;
  std::vector<std::string> columns, rows;
  std::vector<std::string> notices;
};

}  // namespace linprog::core
