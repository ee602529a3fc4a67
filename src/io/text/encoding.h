#pragma once

#include <string>

namespace linprog::core {

enum class Encoding { unicode, windows_1252 };

// Rewrites text as UTF-8 with \n at the end of each line and plain spaces for invisible characters.
// It may come as UTF-8, UTF-16 or UTF-32, with or without a byte-order mark. Anything else is taken
// for Windows-1252, in which no two different names become one.
Encoding normalize_text(std::string& text);

}  // namespace linprog::core
