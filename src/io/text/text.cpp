#include "io/text/text.h"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cmath>

#include "sparse/types.h"

namespace linprog::core {
namespace {

char to_lower(char c) { return c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c; }

// from_chars does not say on which side a number leaves the range of a double; its power of ten
// does.
double beyond_range(std::string_view word) {
  const std::size_t mark = std::min(word.find_first_of("eE"), word.size());
  const std::string_view digits = word.substr(0, mark);
  const auto point = static_cast<double>(std::min(digits.find('.'), mark));
  const auto first_digit = static_cast<double>(digits.find_first_of("123456789"));
  const double exponent = mark < word.size() ? parse_number(word.substr(mark + 1)).value_or(0) : 0;
  const double magnitude = point - first_digit + exponent > 0 ? kInfinity : 0.0;
  return word.front() == '-' ? -magnitude : magnitude;
}

}  // namespace

std::string_view trim(std::string_view text) {
  while (!text.empty() && is_blank(text.front())) text.remove_prefix(1);
  while (!text.empty() && is_blank(text.back())) text.remove_suffix(1);
  return text;
}

std::string_view take_line(std::string_view& text) {
  const std::string_view line = text.substr(0, text.find('\n'));
  text.remove_prefix(std::min(line.size() + 1, text.size()));
  return line;
}

std::string_view take_word(std::string_view& text) {
  std::size_t begin = 0;
  while (begin < text.size() && is_blank(text[begin])) ++begin;
  std::size_t end = begin;
  while (end < text.size() && !is_blank(text[end])) ++end;
  const std::string_view word(text.data() + begin, end - begin);
  text.remove_prefix(end);
  return word;
}

std::optional<double> parse_number(std::string_view word) {
  if (word.starts_with('+') && !word.starts_with("+-")) word.remove_prefix(1);
  double value = 0;
  const auto [stop, error] = std::from_chars(word.data(), word.data() + word.size(), value);
  if (error == std::errc::invalid_argument || std::isnan(value)) return std::nullopt;
  const auto length = static_cast<std::size_t>(stop - word.data());
  if (length == word.size()) return error == std::errc() ? value : beyond_range(word);
  if (to_lower(*stop) != 'd') return std::nullopt;
  std::string with_e(word);
  with_e[length] = 'e';
  return parse_number(with_e);
}

std::string format_number(double value) {
  if (std::isinf(value)) return value > 0 ? "1e30" : "-1e30";
  return value == 0 ? "0" : fmt::format("{}", value);
}

std::optional<char32_t> take_character(std::string_view& text) {
  const auto lead = static_cast<unsigned char>(text.front());
  text.remove_prefix(1);
  if (lead < 0x80) return lead;
  if (lead < 0xC2 || lead > 0xF4) return std::nullopt;
  const std::size_t rest = lead < 0xE0 ? 1 : (lead < 0xF0 ? 2 : 3);
  char32_t character = lead & (0x3FU >> rest);
  for (std::size_t k = 0; k < rest; ++k) {
    if (k >= text.size() || !continues_character(text[k])) return std::nullopt;
    character = character << 6U | (static_cast<unsigned char>(text[k]) & 0x3FU);
  }
  const bool overlong = (rest == 2 && character < 0x800) || (rest == 3 && character < 0x10000);
  const bool surrogate = character >= 0xD800 && character <= 0xDFFF;
  if (overlong || surrogate || character > 0x10FFFF) return std::nullopt;
  text.remove_prefix(rest);
  return character;
}

void append_character(std::string& text, char32_t character) {
  if (character < 0x80) {
    text += static_cast<char>(character);
    return;
  }
  unsigned rest = character < 0x800 ? 1 : (character < 0x10000 ? 2 : 3);
  text += static_cast<char>((0xFF80U >> rest) | (character >> (6 * rest)));
  while (rest-- > 0) text += static_cast<char>(0x80U | ((character >> (6 * rest)) & 0x3FU));
}

bool is_control(char32_t character) {
  const bool sets_direction =
      (character >= 0x202A && character <= 0x202E) || (character >= 0x2066 && character <= 0x2069);
  return character < 0x20 || (character >= 0x7F && character < 0xA0) || sets_direction;
}

bool is_invisible(char32_t character) {
  return character == ' ' || character == 0xA0 || (character >= 0x2000 && character <= 0x200B) ||
         character == 0x202F || character == 0x3000 || character == 0xFEFF;
}

std::string printable(std::string_view text) {
  std::string shown;
  while (!text.empty()) {
    const std::string_view before = text;
    const std::optional<char32_t> character = take_character(text);
    if (character && !is_control(*character)) {
      append_character(shown, *character);
      continue;
    }
    for (const char byte : before.substr(0, before.size() - text.size())) {
      shown += fmt::format("\\x{:02x}", static_cast<unsigned char>(byte));
    }
  }
  return shown;
}

std::string in_quotes(std::string_view text) {
  constexpr std::size_t kShownBytes = 60;
  return fmt::format("'{}{}'", printable(text.substr(0, kShownBytes)),
                     text.size() > kShownBytes ? "..." : "");
}

}  // namespace linprog::core
