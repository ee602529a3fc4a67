#include "io/text/encoding.h"

#include <algorithm>
#include <optional>
#include <string_view>

#include "io/text/text.h"

namespace linprog::core {
namespace {

constexpr char32_t kByteOrderMark = 0xFEFF;

struct WideEncoding {
  std::size_t width;
  bool big_endian;

  char32_t unit(std::string_view bytes, std::size_t index) const {
    char32_t value = 0;
    for (std::size_t k = 0; k < width; ++k) {
      const std::size_t at = index * width + (big_endian ? k : width - 1 - k);
      value = value << 8U | static_cast<unsigned char>(bytes[at]);
    }
    return value;
  }
};

// Without a byte-order mark, the zero bytes of a first character in ASCII tell the encoding.
std::optional<WideEncoding> detect_wide_encoding(std::string_view bytes) {
  for (const WideEncoding wide : {WideEncoding{4, false}, {4, true}, {2, false}, {2, true}}) {
    if (bytes.size() < wide.width) continue;
    const char32_t first = wide.unit(bytes, 0);
    if (first == kByteOrderMark || (first > 0 && first < 0x80)) return wide;
  }
  return std::nullopt;
}

void append_visible(std::string& text, char32_t character) {
  if (character == kByteOrderMark || character == U'\u200B') return;  // these have no width
  append_character(text, is_invisible(character) ? U' ' : character);
}

std::string from_wide(std::string_view bytes, WideEncoding wide) {
  const auto is_surrogate = [](char32_t unit, char32_t base) { return (unit & ~0x3FFU) == base; };
  std::string text;
  const std::size_t count = bytes.size() / wide.width;
  for (std::size_t k = 0; k < count; ++k) {
    char32_t character = wide.unit(bytes, k);
    const char32_t next = k + 1 < count ? wide.unit(bytes, k + 1) : 0;
    if (is_surrogate(character, 0xD800) && is_surrogate(next, 0xDC00)) {
      character = 0x10000 + ((character & 0x3FFU) << 10U) + (next & 0x3FFU);
      ++k;
    }
    const bool valid = character <= 0x10FFFF && (character < 0xD800 || character > 0xDFFF);
    append_visible(text, valid ? character : U'\uFFFD');
  }
  return text;
}

std::optional<std::string> from_utf8(std::string_view bytes) {
  std::string text;
  text.reserve(bytes.size());
  while (!bytes.empty()) {
    const std::optional<char32_t> character = take_character(bytes);
    if (!character) return std::nullopt;
    append_visible(text, *character);
  }
  return text;
}

std::string from_windows_1252(std::string_view bytes) {
  // The bytes 0x80 to 0x9F. All others are their own code points.
  constexpr std::u32string_view kSpecial = U"€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ";
  if (bytes.starts_with("\xEF\xBB\xBF")) bytes.remove_prefix(3);
  std::string text;
  for (const char byte : bytes) {
    const char32_t code = static_cast<unsigned char>(byte);
    append_visible(text, code >= 0x80 && code < 0xA0 ? kSpecial[code - 0x80] : code);
  }
  return text;
}

// Without an early exit, so that the compiler uses vector instructions.
bool is_all_ascii(std::string_view bytes) {
  unsigned char seen = 0;
  for (const char byte : bytes) seen |= static_cast<unsigned char>(byte);
  return seen < 0x80;
}

void normalize_line_ends(std::string& text) {
  for (std::size_t at = text.find('\r'); at != std::string::npos; at = text.find('\r', at)) {
    text[at] = text[at + 1] == '\n' ? ' ' : '\n';
  }
}

}  // namespace

Encoding normalize_text(std::string& text) {
  Encoding encoding = Encoding::unicode;
  if (const std::optional<WideEncoding> wide = detect_wide_encoding(text)) {
    text = from_wide(text, *wide);
  } else if (!is_all_ascii(text)) {
    std::optional<std::string> decoded = from_utf8(text);
    if (!decoded) encoding = Encoding::windows_1252;
    text = decoded ? std::move(*decoded) : from_windows_1252(text);
  }
  normalize_line_ends(text);
  return encoding;
}

}  // namespace linprog::core
