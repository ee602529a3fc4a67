// MPS basis files. Rows and columns go by the names that an MPS file of the model gives them.
#pragma once

#include <string>
#include <string_view>

#include "model/model.h"

namespace linprog::core {

Basis read_basis(const Model& model, const std::string& path);
// The same for the bytes of a file. Messages call them `source`.
Basis parse_basis(const Model& model, std::string_view bytes, const std::string& source);

// A basis that does not fit the model is an argument error.
void write_basis(const Model& model, const Basis& basis, const std::string& path);

}  // namespace linprog::core
