#include "io/read_model.h"

#include <fmt/core.h>

#include "io/lp/lp_reader.h"
#include "io/mps/mps_reader.h"
#include "io/shared/portable_form.h"
#include "io/text/text.h"

namespace linprog::core {
namespace {

void require_mps(const Source& source) {
  const std::string_view text = trim(source.text());
  if (text.empty()) source.fail_at_end("there is no text; expected an MPS or LP model");
  for (std::string_view rest = text; !rest.empty();) {
    std::string_view line = take_line(rest);
    const std::string_view first = take_word(line);
    if (is_one_of(first, {"NAME", "ROWS", "COLUMNS"})) return;
  }
  std::string_view lines = text;
  source.fail(text,
              fmt::format("expected NAME or ROWS (MPS), or Minimize or Maximize (LP), found {}",
                          in_quotes(trim(take_line(lines)))));
}

Model read_source(const Source& source) {
  const std::optional<LpText> lp = find_lp_text(source.text());
  if (!lp) require_mps(source);
  Model model = lp ? read_lp(source, *lp) : read_mps(source);
  undo_portable_form(model, source.text());
  restore_name(model, source.text());
  return model;
}

}  // namespace

Model read_model(const std::string& path) { return read_source(Source::from_file(path)); }

Model parse_model(std::string_view bytes, const std::string& source) {
  return read_source(Source::from_bytes(bytes, source));
}

}  // namespace linprog::core
