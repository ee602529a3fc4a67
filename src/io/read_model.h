// Reads MPS (fixed or free) and LP text (CPLEX's or lp_solve's), plain or packed with gzip, bzip2
// or xz. The content tells the format, the packing and the encoding; the name plays no part.
//
// Failures are an Error of kind file, syntax or limit that names the source and the line. What the
// reader had to assume or relax is in Model::notices. Names come back as valid UTF-8.
#pragma once

#include <string>
#include <string_view>

#include "model/model.h"

namespace linprog::core {

Model read_model(const std::string& path);

// The same for the bytes of a file. Messages call them `source`.
Model parse_model(std::string_view bytes, const std::string& source);

}  // namespace linprog::core
