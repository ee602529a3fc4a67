#include "io/read_model.h"

#include "io/mps_reader.h"

namespace linprog::core {

Model read_model(const std::string& path) { return read_mps(Source::from_file(path)); }

Model parse_model(std::string_view bytes, const std::string& source) {
  return read_mps(Source::from_bytes(bytes, source));
}

}  // namespace linprog::core
