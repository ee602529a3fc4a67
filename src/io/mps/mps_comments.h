#pragma once

#include <string_view>

#include "io/shared/model_builder.h"
#include "io/shared/signature.h"

namespace linprog::core {

// What the comments above ROWS say: who wrote the file, and so what its objective means.
class MpsComments {
 public:
  explicit MpsComments(std::string_view text);

  Program program() const { return program_; }
  // For a model whose sections are all read. `has_sense` tells whether OBJSENSE was among them.
  void complete_objective(ModelBuilder& builder, bool has_sense) const;

 private:
  std::string_view head_;
  Program program_;
};

}  // namespace linprog::core
