#pragma once

namespace linprog::core {

enum class ModelFormat { mps, lp };

}  // namespace linprog::core
