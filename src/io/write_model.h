// Writes a model so that it reads back to the same bits. Each function returns notices: what the
// format or the style could not hold as it was, such as a name that had to be replaced.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "io/shared/model_format.h"
#include "model/model.h"

namespace linprog::core {

struct ModelText {
  std::string text;
  std::vector<std::string> notices;
};

ModelText format_model(const Model& model, ModelFormat format,
                       ModelStyle style = ModelStyle::portable);

// Without a format, the path must end in .mps or .lp. A further .gz, .bz2 or .xz packs the file.
// A write that fails leaves an earlier file whole.
std::vector<std::string> write_model(const Model& model, const std::string& path,
                                     std::optional<ModelFormat> format = std::nullopt,
                                     ModelStyle style = ModelStyle::portable);

}  // namespace linprog::core
