#pragma once

#include <string>
#include "model/model.h"

namespace linprog::core {

// Reads a JSON result, and tests its verdict against the model with no tolerance. Where it has no
// fractions, its doubles are taken as exact. Throws an Error that says why, unless it holds.
void check_result(const Model& model, const std::string& path);

}  // namespace linprog::core
