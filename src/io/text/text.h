// Characters, words and numbers, whatever the locale.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "model/same_word.h"

namespace linprog::core {

// Spaces and control characters separate words.
inline bool is_blank(char c) { return static_cast<unsigned char>(c) <= ' '; }
inline bool is_digit(char c) { return c >= '0' && c <= '9'; }
inline bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }
inline bool is_ascii(char c) { return static_cast<unsigned char>(c) < 0x80; }
inline bool continues_character(char c) { return (static_cast<unsigned char>(c) & 0xC0U) == 0x80; }

std::string_view trim(std::string_view text);
// Each removes what it returns from the front of `text`.
std::string_view take_line(std::string_view& text);
std::string_view take_word(std::string_view& text);

// Ignores letter case.
[[gnu::always_inline]] inline bool is_one_of(std::string_view word,
                                             std::initializer_list<std::string_view> choices) {
  bool found = false;
  for (const std::string_view choice : choices) {
    found = found || (word.size() == choice.size() && same_word(word, choice));
  }
  return found;
}

// The whole word as a number, with an exponent in E or D, or as "inf" or "infinity". Never NaN.
std::optional<double> parse_number(std::string_view word);
// The shortest text that reads back as the same number. Infinity is 1e30, as in MPS files.
std::string format_number(double value);

// Removes one UTF-8 character from `text`, which is not empty. Where there is none, removes one
// byte and returns nothing.
std::optional<char32_t> take_character(std::string_view& text);
void append_character(std::string& text, char32_t character);

// Whether a terminal would act on the character instead of showing it.
bool is_control(char32_t character);
// Whether it looks like a space or like nothing.
bool is_invisible(char32_t character);

// Valid UTF-8 that is safe on a terminal: other bytes are written as \xNN.
std::string printable(std::string_view text);
// The same in quotes and cut to a length that suits a message.
std::string in_quotes(std::string_view text);

}  // namespace linprog::core
