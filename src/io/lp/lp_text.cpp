#include "io/lp/lp_text.h"

#include <algorithm>
#include <utility>

#include "io/lp/lp_keywords.h"
#include "io/mps/mps_records.h"
#include "io/text/text.h"

namespace linprog::core {
namespace {

std::string_view take_filled_line(std::string_view& text) {
  std::string_view line;
  while (!text.empty() && trim(line).empty()) line = take_line(text);
  return line;
}

// PuLP does not sign, but its start is unlike anyone else's: a comment of one word between stars,
// the sense on a line of its own, and a label that is not indented.
bool has_layout_of_pulp(std::string_view head, std::string_view body) {
  std::string_view title = trim(head);
  title = title.substr(title.rfind('\n') + 1);
  if (take_word(title) != "\\*" || take_word(title).empty() || trim(title) != "*\\") return false;
  const std::string_view sense = take_line(body);
  const std::string_view objective = take_filled_line(body);
  std::string_view words = objective;
  const std::string_view label = take_word(words);
  return is_one_of(trim(sense), {"minimize", "maximize"}) && label.ends_with(':') &&
         label.data() - objective.data() == trim(sense).data() - sense.data();
}

// People copy lp_solve's comment, but not its sign before the first term.
bool has_layout_of_lp_solve(std::string_view body) {
  take_word(body);
  return take_word(body).find_first_of("+-;") == 0;
}

LpText lp_text_from(std::string_view text, std::string_view body, LpDialect dialect) {
  const std::string_view head = text.substr(0, text.size() - body.size());
  Program program = signed_by(head);
  if (dialect == LpDialect::lp_solve) {
    if (program != Program::lp_solve || !has_layout_of_lp_solve(body)) program = Program::unknown;
  } else if (program == Program::unknown || program == Program::lp_solve) {
    program = has_layout_of_pulp(head, body) ? Program::pulp : Program::unknown;
  }
  return {head, body, dialect, program};
}

// Whether a semicolon ends the objective, and no End the text.
bool has_statements(std::string_view body) {
  const std::string_view whole = trim(body);
  if (same_word(whole.substr(whole.find_last_of(" \t\n") + 1), "end")) return false;
  for (LpTokens tokens(body, LpDialect::lp_solve);; tokens.take()) {
    const LpToken& token = tokens.current();
    if (token.kind == LpToken::Kind::semicolon) return true;
    if (token.kind == LpToken::Kind::end) return false;
    if (!token.starts_line) continue;
    const std::optional<LpHeader> header = lp_header(token.text, tokens.following().text);
    if (header && header->section == LpSection::constraints) return false;
  }
}

// One word, and a sequence number in the columns from 73 on.
bool is_card(std::string_view from_line) {
  std::string_view card = take_line(from_line).substr(0, kMpsCardWidth);
  take_word(card);
  return trim(card).empty();
}

// Skips those that open a line. False if one has no end.
bool skip_block_comments(std::string_view& text) {
  for (;;) {
    const std::size_t start = std::min(text.find_first_not_of(" \t"), text.size());
    if (!text.substr(start).starts_with("/*")) return true;
    const std::size_t end = text.find("*/", start + 2);
    if (end == std::string_view::npos) return false;
    text.remove_prefix(end + 2);
  }
}

}  // namespace

// A title may begin with "Maximum", so a line that has only the keyword wins over an earlier one
// that has more.
std::optional<LpText> find_lp_text(std::string_view text) {
  std::optional<std::string_view> body;
  bool keyword_stood_alone = false;
  bool comments_end = true;
  bool may_have_statements = true;
  for (std::string_view rest = text; !rest.empty();) {
    comments_end = comments_end && skip_block_comments(rest);
    const std::string_view from_line = rest;
    const LpTokens line(take_line(rest));
    const std::string_view first = line.current().text;
    const bool alone = line.following().kind == LpToken::Kind::end;
    if (is_one_of(first, {"ROWS", "COLUMNS"}) && (alone || (!body && is_card(from_line)))) {
      return std::nullopt;
    }
    const std::optional<LpHeader> header = lp_header(first, line.following().text);
    if (!header) continue;
    if (!header->is_sense()) {
      if (!body && header->section == LpSection::constraints) body = from_line;  // and is refused
      if (body) break;
    } else if (!keyword_stood_alone) {
      if (line.following().kind == LpToken::Kind::colon &&
          std::exchange(may_have_statements, false) && has_statements(from_line)) {
        return lp_text_from(text, from_line, LpDialect::lp_solve);
      }
      if (!body || alone) body = from_line;
      keyword_stood_alone = alone;
    }
  }
  if (body) return lp_text_from(text, *body, LpDialect::cplex);
  if (!trim(text).ends_with(';')) return std::nullopt;
  return lp_text_from(text, text, LpDialect::lp_solve);
}

}  // namespace linprog::core
