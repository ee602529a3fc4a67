// A model as a file will state it. portable_form.h and plain_form.h make one.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/shared/model_format.h"
#include "model/model.h"

namespace linprog::core {

struct WrittenForm {
  // The model with safe names, and comments that hold the version and what is lost of its name.
  WrittenForm(const Model& stated, ModelFormat format, ModelStyle chosen_style);

  ModelStyle style;
  Model model;                        // its notices are for the writer's caller
  std::vector<std::string> comments;  // the first lines of the file
};

// The comments above the model in `text`, without their marks.
std::vector<std::string_view> leading_comments(std::string_view text);
void restore_name(Model& model, std::string_view text);

// A row as MPS states it: the side that the type names, and the distance to the other.
struct MpsSides {
  char type;
  double side;
  double range = 0;
  bool is_exact = true;  // whether the other side comes back to the last bit
};
// Nothing if the sides are crossed, or so far apart that their distance counts as infinite.
std::optional<MpsSides> mps_sides(double lower, double upper);

}  // namespace linprog::core
