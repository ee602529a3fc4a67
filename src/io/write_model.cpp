#include "io/write_model.h"

#include <fmt/core.h>

#include "io/lp/lp_writer.h"
#include "io/mps/mps_writer.h"
#include "io/shared/plain_form.h"
#include "io/shared/portable_form.h"
#include "io/text/compression.h"
#include "io/text/text.h"
#include "model/error.h"

namespace linprog::core {
namespace {

ModelFormat model_format_of(const std::string& path) {
  if (has_extension(path, ".mps")) return ModelFormat::mps;
  if (has_extension(path, ".lp")) return ModelFormat::lp;
  throw Error(ErrorKind::argument,
              fmt::format("cannot tell the format of {}: expected a name that ends in .mps or .lp",
                          printable(path)));
}

}  // namespace

ModelText format_model(const Model& model, ModelFormat format, ModelStyle style) {
  const WrittenForm form = style == ModelStyle::plain ? make_plain_form(model, format)
                                                      : make_portable_form(model, format);
  return {format == ModelFormat::mps ? format_mps(form) : format_lp(form), form.model.notices};
}

std::vector<std::string> write_model(const Model& model, const std::string& path,
                                     std::optional<ModelFormat> format, ModelStyle style) {
  ModelText written = format_model(model, format ? *format : model_format_of(path), style);
  save_text(path, written.text);
  return std::move(written.notices);
}

}  // namespace linprog::core
