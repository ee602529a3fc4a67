#include "io/lp/lp_tokens.h"

#include <algorithm>
#include <utility>

#include "io/text/input_limits.h"
#include "io/text/text.h"

namespace linprog::core {
namespace {

using TokenKind = LpToken::Kind;

// Longer spellings come first. Word processors put the typographic ones in place of ASCII.
constexpr std::array<std::pair<std::string_view, TokenKind>, 20> kLpOperators{{
    {"+", TokenKind::plus},     {"->", TokenKind::other},    {"-", TokenKind::minus},
    {":", TokenKind::colon},    {"<=", TokenKind::at_most},  {">=", TokenKind::at_least},
    {"=<", TokenKind::at_most}, {"=>", TokenKind::at_least}, {"==", TokenKind::equal},
    {"=", TokenKind::equal},    {"<", TokenKind::at_most},   {">", TokenKind::at_least},
    {"*", TokenKind::times},    {";", TokenKind::semicolon}, {",", TokenKind::comma},
    {"−", TokenKind::minus},    {"–", TokenKind::minus},     {"≤", TokenKind::at_most},
    {"≥", TokenKind::at_least}, {"×", TokenKind::times},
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

bool starts_number(std::string_view text) { return is_digit(text.front()) || text.front() == '.'; }

// Enough of it to tell that a name is too long.
std::string_view first_word(std::string_view text) {
  text = text.substr(0, kMaxNameLength + 2);
  return take_word(text);
}

bool ends_line(std::string_view rest) {
  const std::size_t next = rest.find_first_not_of(" \t");
  return next == std::string_view::npos || rest[next] == '\n';
}

// The length of the subscript at the front of `text`, as in ship[a-b] or x(1,2); 0 if there is
// none. Square brackets may hold blanks instead of operators: with both they may as well hold a
// sum.
std::size_t subscript_length(std::string_view text) {
  constexpr std::size_t kLongestSubscript = 255;  // CPLEX's limit on a whole name
  const char open = text.front();
  if (open != '[' && open != '(' && open != '{') return 0;
  const char close = open == '[' ? ']' : (open == '(' ? ')' : '}');
  bool has_blank = false;
  bool has_operator = false;
  int depth = 0;
  for (std::size_t at = 0; at < std::min(text.size(), kLongestSubscript); ++at) {
    const char c = text[at];
    if (is_letter(c) || is_digit(c) || c == ',') continue;
    if (c == open) ++depth;
    if (c == close && --depth == 0) return at + 1;
    has_blank = has_blank || is_blank(c);
    has_operator = has_operator || leading_operator(text.substr(at)) != nullptr;
    if (c == '\n' || c == '\\' || (has_blank && (has_operator || open != '['))) break;
  }
  return 0;
}

}  // namespace

bool LpToken::is_infinity() const {
  return kind == Kind::name && is_one_of(text, {"inf", "infinity"});
}

LpToken LpTokens::take() { return std::exchange(ahead_[0], std::exchange(ahead_[1], scan())); }

bool LpTokens::starts_comment(std::string_view text) const {
  if (text.front() == '/') {
    return text.starts_with("/*") || text.starts_with(dialect_ == LpDialect::cplex ? "// " : "//");
  }
  if (text.front() != '\\' || dialect_ != LpDialect::cplex) return false;
  return splitting_ == LpSplitting::at_operators || text.size() == 1 || is_blank(text[1]) ||
         text[1] == '*';
}

// Tells whether it passed the end of a line.
bool LpTokens::skip_blanks_and_comments() {
  bool new_line = std::exchange(at_start_, false);
  while (!rest_.empty()) {
    std::size_t length = 1;
    if (is_blank(rest_.front())) {
      new_line = new_line || rest_.front() == '\n';
    } else if (!starts_comment(rest_)) {
      break;
    } else if (rest_.starts_with("/*")) {
      const std::size_t end = rest_.find("*/", 2);
      if (end == std::string_view::npos) break;
      length = end + 2;
      new_line = new_line || rest_.substr(0, length).find('\n') != std::string_view::npos;
    } else {
      length = std::min(rest_.find('\n'), rest_.size());
    }
    rest_.remove_prefix(length);
  }
  return new_line;
}

// A word that opens its line and ends in a colon is a label, whatever it holds.
std::size_t LpTokens::label_length() const {
  const std::string_view word = first_word(rest_);
  if (!word.ends_with(':')) return 0;
  for (std::size_t at = 1; at < word.size() && splitting_ == LpSplitting::at_operators; ++at) {
    if (starts_comment(word.substr(at))) return 0;
  }
  return word.size() - 1;
}

// Brackets may stand inside a name, but a square one in front opens quadratic terms.
std::size_t LpTokens::name_length() const {
  if (std::string_view("[],;/").find(rest_.front()) != std::string_view::npos) return 0;
  const bool is_cplex = dialect_ == LpDialect::cplex;
  std::size_t length = 0;
  while (length < rest_.size()) {
    const char c = rest_[length];
    if (is_letter(c) || is_digit(c) || c == '_' || (is_cplex && (c == ',' || c == ';'))) {
      ++length;
      continue;
    }
    const std::string_view from_here = rest_.substr(length);
    if (is_blank(c) || (is_cplex && c == '^') || starts_comment(from_here) ||
        leading_operator(from_here) != nullptr) {
      break;
    }
    length += length == 0 ? 1 : std::max<std::size_t>(1, subscript_length(from_here));
  }
  // A semicolon at the end is more likely a slip than a part of the name.
  while (length > 0 && rest_[length - 1] == ';') --length;
  return length;
}

LpTokens::Piece LpTokens::piece_before_operator() const {
  if (starts_number(rest_)) return {TokenKind::number, number_length(rest_)};
  if (const std::size_t length = name_length()) return {TokenKind::name, length};
  if (const auto* entry = leading_operator(rest_)) return {entry->second, entry->first.size()};
  return {TokenKind::other, 1};
}

// A sign may lean on the word after it, and lp_solve's commas and semicolons on the word before.
LpTokens::Piece LpTokens::piece_before_blank() const {
  std::string_view word = first_word(rest_);
  const auto* entry = leading_operator(word);
  const bool is_cplex = dialect_ == LpDialect::cplex;
  if (entry != nullptr) {
    const LpToken token{entry->second, entry->first};
    const bool stands_alone = token.text == word && (token.is_comparison() || after_label_);
    const bool separates = token.kind == TokenKind::comma || token.text == word;
    if (token.is_sign() || stands_alone || (separates && !is_cplex)) {
      return {token.kind, token.text.size()};
    }
  }
  if (word == "[") return {TokenKind::other, 1};
  if (!is_cplex && word.ends_with(';') && ends_line(rest_.substr(word.size()))) {
    word.remove_suffix(1);
  }
  if (starts_number(word) && number_length(word) == word.size() && parse_number(word)) {
    return {TokenKind::number, word.size()};
  }
  for (std::size_t at = 1; at < word.size(); ++at) {
    if (is_cplex ? word[at] == '+' || word[at] == '-' : word[at] == ',') {
      // Only lp_solve writes a name with a sign in it.
      return {is_cplex ? TokenKind::other : TokenKind::name, is_cplex ? word.size() : at};
    }
    at += std::max<std::size_t>(1, subscript_length(word.substr(at))) - 1;
  }
  return {TokenKind::name, word.size()};
}

LpToken LpTokens::scan() {
  const bool starts_line = skip_blanks_and_comments();
  if (rest_.empty()) return {TokenKind::end, rest_, true};
  if (rest_.front() == '/' && rest_.starts_with("/*")) {  // a comment without an end
    return {TokenKind::other, std::exchange(rest_, rest_.substr(rest_.size())), starts_line};
  }
  Piece piece{TokenKind::name, starts_line ? label_length() : 0};
  const bool is_label = piece.length > 0;
  if (!is_label) {
    piece = splitting_ == LpSplitting::at_blanks ? piece_before_blank() : piece_before_operator();
  }
  after_label_ = is_label;
  const std::string_view text = rest_.substr(0, piece.length);
  rest_.remove_prefix(piece.length);
  return {piece.kind, text, starts_line};
}

}  // namespace linprog::core
