#include "io/lp/lp_tokens.h"

#include <algorithm>
#include <utility>

#include "io/text/text.h"

namespace linprog::core {
namespace {

using TokenKind = LpToken::Kind;

// Longer spellings come first. Word processors put the typographic ones in place of ASCII.
constexpr std::array<std::pair<std::string_view, TokenKind>, 18> kLpOperators{{
    {"+", TokenKind::plus},
    {"->", TokenKind::other},
    {"-", TokenKind::minus},
    {":", TokenKind::colon},
    {"<=", TokenKind::at_most},
    {">=", TokenKind::at_least},
    {"=<", TokenKind::at_most},
    {"=>", TokenKind::at_least},
    {"==", TokenKind::equal},
    {"=", TokenKind::equal},
    {"<", TokenKind::at_most},
    {">", TokenKind::at_least},
    {"*", TokenKind::times},
    {"−", TokenKind::minus},
    {"–", TokenKind::minus},
    {"≤", TokenKind::at_most},
    {"≥", TokenKind::at_least},
    {"×", TokenKind::times},
}};

const std::pair<std::string_view, TokenKind>* leading_operator(std::string_view text) {
  for (const auto& entry : kLpOperators) {
    if (entry.first.front() == text.front() && text.starts_with(entry.first)) return &entry;
  }
  return nullptr;
}

// An e counts as an exponent only before digits: 2e1 is twenty, and 2ex is twice ex.
std::size_t number_length(std::string_view text) {
  const auto digits_from = [&](std::size_t at) {
    while (at < text.size() && (is_digit(text[at]) || text[at] == '.')) ++at;
    return at;
  };
  const std::size_t mantissa = digits_from(0);
  if (mantissa + 1 >= text.size() || (text[mantissa] != 'e' && text[mantissa] != 'E')) {
    return mantissa;
  }
  const std::size_t exponent =
      mantissa + (is_one_of(text.substr(mantissa + 1, 1), {"+", "-"}) ? 2 : 1);
  return exponent < text.size() && is_digit(text[exponent]) ? digits_from(exponent) : mantissa;
}

// Brackets may stand inside a name, as in x[1,2], but one in front opens quadratic terms.
std::size_t name_length(std::string_view text) {
  if (std::string_view("[],/").find(text.front()) != std::string_view::npos) return 0;
  std::size_t length = 0;
  for (; length < text.size(); ++length) {
    const char c = text[length];
    if (is_letter(c) || is_digit(c)) continue;
    if (is_blank(c) || c == '\\' || c == '^' || leading_operator(text.substr(length)) != nullptr) {
      break;
    }
  }
  // A semicolon at the end belongs to another dialect, and must not turn x into a new variable.
  while (length > 0 && text[length - 1] == ';') --length;
  return length;
}

}  // namespace

LpToken LpTokens::take() { return std::exchange(ahead_[0], std::exchange(ahead_[1], scan())); }

// Tells whether it passed the end of a line.
bool LpTokens::skip_blanks_and_comments() {
  bool new_line = std::exchange(at_start_, false);
  while (!rest_.empty() && (is_blank(rest_.front()) || rest_.front() == '\\')) {
    if (rest_.front() == '\\' || rest_.front() == '\n') {
      take_line(rest_);
      new_line = true;
    } else {
      rest_.remove_prefix(1);
    }
  }
  return new_line;
}

LpToken LpTokens::scan() {
  const bool starts_line = skip_blanks_and_comments();
  const auto token = [&](TokenKind kind, std::size_t length) {
    const std::string_view text = rest_.substr(0, length);
    rest_.remove_prefix(length);
    return LpToken{kind, text, starts_line};
  };
  if (rest_.empty()) return {TokenKind::end, rest_, true};
  if (is_digit(rest_.front()) || rest_.front() == '.') {
    return token(TokenKind::number, number_length(rest_));
  }
  if (const std::size_t length = name_length(rest_)) return token(TokenKind::name, length);
  if (const auto* entry = leading_operator(rest_)) return token(entry->second, entry->first.size());
  return token(TokenKind::other, 1);
}

std::optional<LpHeader> lp_header(std::string_view first, std::string_view second) {
  const auto pair_is = [&](std::string_view one, std::string_view two) {
    return same_word(first, one) && same_word(second, two);
  };
  if (pair_is("subject", "to") || pair_is("such", "that") || pair_is("lazy", "constraints") ||
      pair_is("user", "cuts")) {
    return LpHeader{LpSection::constraints, 2};
  }
  const auto header = [](LpSection section) { return LpHeader{section, 1}; };
  if (is_one_of(first, {"min", "minimize", "minimise", "minimum"})) {
    return header(LpSection::minimize);
  }
  if (is_one_of(first, {"max", "maximize", "maximise", "maximum"})) {
    return header(LpSection::maximize);
  }
  if (is_one_of(first, {"st", "s.t.", "st.", "s.t"})) return header(LpSection::constraints);
  if (is_one_of(first, {"bounds", "bound"})) return header(LpSection::bounds);
  if (is_one_of(first, {"general", "generals", "gen", "integer", "integers"})) {
    return header(LpSection::general);
  }
  if (is_one_of(first, {"binary", "binaries", "bin"})) return header(LpSection::binary);
  if (is_one_of(first, {"semi", "semis"})) return header(LpSection::semicontinuous);
  if (same_word(first, "sos")) return header(LpSection::sos);
  if (same_word(first, "end")) return header(LpSection::end);
  return std::nullopt;
}

}  // namespace linprog::core
