#pragma once

#include <optional>

#include "model/model.h"
#include "model/name_index.h"
#include "model/pending_entries.h"

namespace linprog::core {

// A Model, and what lets a change to it, or a look at a part of it, cost only what it touches.
struct EditableModel {
  Model model;  // its matrix lacks what is pending
  // The keys that the next new column and row get. Each is 0 while keys are positions.
  std::int64_t next_column_key = 0, next_row_key = 0;
  PendingEntries pending = {};
  NameIndex column_index = {}, row_index = {};
  std::optional<CscMatrix> transposed = {};  // from a look at rows until the matrix changes

  const Model& whole() {
    pending.apply_to(model.problem.matrix);
    return model;
  }
  const CscMatrix& by_rows() {
    if (!transposed) transposed = transpose(whole().problem.matrix);
    return *transposed;
  }
};

}  // namespace linprog::core
