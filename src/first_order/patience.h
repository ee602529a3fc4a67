#pragma once

namespace linprog::core {

// How long the first-order method goes on without progress: not long, if a simplex can take over.
enum class Patience { little, much };

}  // namespace linprog::core
