#pragma once

namespace linprog::core {

enum class ModelFormat { mps, lp };

// A portable file suits every reader. A plain one states the model as it is.
enum class ModelStyle { portable, plain };

}  // namespace linprog::core
