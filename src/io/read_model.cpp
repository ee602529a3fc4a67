#include "io/read_model.h"

#include <fmt/core.h>

#include "io/lp/lp_reader.h"
#include "io/lp/lp_tokens.h"
#include "io/mps/mps_reader.h"
#include "io/shared/portable_form.h"
#include "io/text/text.h"

namespace linprog::core {
namespace {

// Where the objective of an LP file starts; nothing for MPS. A title may begin with "Maximum", so a
// line that has only the keyword wins over an earlier one that has more.
std::optional<std::string_view> find_lp_body(const Source& source) {
  std::optional<std::string_view> body;
  bool keyword_stood_alone = false;
  bool has_mps_name = false;
  for (std::string_view rest = source.text(); !rest.empty();) {
    const std::string_view from_line = rest;
    const LpTokens line(take_line(rest));
    const std::string_view first = line.current().text;
    const bool alone = line.following().kind == LpToken::Kind::end;
    if (alone && is_one_of(first, {"ROWS", "COLUMNS"})) return std::nullopt;
    has_mps_name = has_mps_name || (!body && same_word(first, "NAME"));
    const std::optional<LpHeader> header = lp_header(first, line.following().text);
    if (header && header->section > LpSection::maximize && body) return body;
    if (header && header->section == LpSection::constraints) return from_line;  // and is refused
    if (header && header->section <= LpSection::maximize && (!body || alone) &&
        !keyword_stood_alone) {
      body = from_line;
      keyword_stood_alone = alone;
    }
  }
  if (body || has_mps_name) return body;
  const std::string_view text = trim(source.text());
  if (text.empty()) source.fail_at_end("there is no text; expected an MPS or LP model");
  std::string_view lines = text;
  source.fail(text,
              fmt::format("expected NAME or ROWS (MPS), or Minimize or Maximize (LP), found {}",
                          in_quotes(trim(take_line(lines)))));
}

Model read_source(const Source& source) {
  const std::optional<std::string_view> lp_body = find_lp_body(source);
  Model model = lp_body ? read_lp(source, *lp_body) : read_mps(source);
  undo_portable_form(model, source.text());
  return model;
}

}  // namespace

Model read_model(const std::string& path) { return read_source(Source::from_file(path)); }

Model parse_model(std::string_view bytes, const std::string& source) {
  return read_source(Source::from_bytes(bytes, source));
}

}  // namespace linprog::core
