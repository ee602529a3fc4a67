#pragma once

#include <optional>
#include <string>
#include <vector>

#include "model/basis.h"
#include "model/problem.h"

namespace linprog::core {

// Tell rows (or columns) apart across additions and deletions, so that an earlier basis finds its
// way into a changed model. Keys rise along the vector. While it is empty, a key is the position.
using Keys = std::vector<std::int64_t>;

// A problem as the caller stated it.
struct Model {
  Problem problem;  // for a maximisation, cost and offset are stored negated
  bool maximize = false;
  std::optional<Vector> x0;
  std::optional<Basis> start_basis;
  // 1 for a variable that is meant to be an integer, else 0; empty or complete. No solve reads it.
  std::vector<char> integer_marks;

  std::string name, objective_name;
  std::vector<std::string> column_names, row_names;  // each is empty or complete
  Keys column_keys, row_keys;
  std::vector<std::string> notices;  // what the reader had to assume or relax

  double sense() const { return maximize ? -1.0 : 1.0; }
  bool is_integer(Index j) const { return !integer_marks.empty() && integer_marks[j] != 0; }
};

}  // namespace linprog::core
