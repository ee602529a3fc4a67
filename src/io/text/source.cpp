#include "io/text/source.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "io/text/compression.h"
#include "io/text/encoding.h"
#include "io/text/file.h"
#include "io/text/text.h"

namespace linprog::core {
namespace {

// Gathers input and refuses it as soon as it passes a limit, so that an endless one ends.
class BoundedBuffer {
 public:
  BoundedBuffer(const std::string& name, const InputLimits& limits)
      : name_(printable(name)), limits_(limits) {}

  void expect(std::uint64_t size) {
    check_size(size);
    bytes_.reserve(size);
  }

  void append(std::string_view piece) {
    check_size(bytes_.size() + piece.size());
    const std::size_t last_break = piece.find_last_of("\n\r");
    if (last_break != std::string_view::npos) line_start_ = bytes_.size() + last_break + 1;
    bytes_ += piece;
    if (bytes_.size() - line_start_ > limits_.line) {
      refuse(fmt::format("line {} is longer than the limit of {} bytes",
                         1 + std::count(bytes_.begin(), bytes_.end(), '\n'), limits_.line));
    }
  }

  [[noreturn]] void refuse(const std::string& reason) const {
    throw Error(ErrorKind::limit, fmt::format("{}: {}", name_, reason));
  }
  std::size_t size() const { return bytes_.size(); }
  std::string take() { return std::move(bytes_); }

 private:
  void check_size(std::uint64_t size) const {
    if (size > limits_.size) refuse(fmt::format("larger than the limit of {} bytes", limits_.size));
  }

  std::string name_;
  InputLimits limits_;
  std::string bytes_;
  std::size_t line_start_ = 0;
};

std::string unpacked(std::string bytes, const std::string& name, const InputLimits& limits) {
  const std::optional<Packing> packing = packing_of_content(bytes);
  if (!packing) return bytes;
  const std::uint64_t plausible =
      std::max(limits.size_at_any_ratio, limits.packing_ratio * bytes.size());
  BoundedBuffer buffer(name, limits);
  const bool whole = unpack(*packing, bytes, [&](std::string_view piece) {
    buffer.append(piece);
    if (buffer.size() > plausible) {
      buffer.refuse(fmt::format(
          "unpacks to more than the limit of {} times its size; if it is a model, unpack it first",
          limits.packing_ratio));
    }
  });
  if (whole) return buffer.take();
  throw Error(ErrorKind::file,
              fmt::format("{}: the compressed data is damaged or cut short", printable(name)));
}

}  // namespace

Source Source::from_file(const std::string& path, const InputLimits& limits) {
  BoundedBuffer buffer(path, limits);
  buffer.expect(expected_file_size(path));
  read_file(path, [&](std::string_view piece) { buffer.append(piece); });
  return {buffer.take(), path, limits};
}

Source Source::from_bytes(std::string_view bytes, const std::string& name,
                          const InputLimits& limits) {
  constexpr std::size_t kPieceSize = 1U << 16U;
  BoundedBuffer buffer(name, limits);
  buffer.expect(bytes.size());
  for (std::size_t at = 0; at < bytes.size(); at += kPieceSize) {
    buffer.append(bytes.substr(at, kPieceSize));
  }
  return {buffer.take(), name, limits};
}

Source::Source(std::string bytes, const std::string& name, const InputLimits& limits)
    : name_(printable(name)), text_(unpacked(std::move(bytes), name, limits)) {
  const Encoding encoding = normalize_text(text_);
  if (const std::size_t zero = text_.find('\0'); zero != std::string::npos) {
    fail(text().substr(zero),
         "found a zero byte; expected text, either plain or packed with gzip, bzip2 or xz");
  }
  if (encoding == Encoding::windows_1252) {
    notices_.push_back(name_ + ": the text is not UTF-8, so it is read as Windows-1252");
  }
}

std::int64_t Source::line_of(std::string_view place) const {
  return 1 + std::count(text_.data(), place.data(), '\n');
}

std::string Source::locate(std::string_view place, const std::string& message) const {
  return fmt::format("{}, line {}: {}", name_, line_of(place), message);
}

void Source::fail(std::string_view place, const std::string& message) const {
  throw SyntaxError(locate(place, message), line_of(place));
}

void Source::fail_at_end(const std::string& message) const {
  fail(text().substr(text_.size() - (text_.ends_with('\n') ? 1 : 0)), message);
}

double Source::number(std::string_view word) const {
  if (const std::optional<double> value = parse_number(word)) return *value;
  const bool has_comma = word.find(',') != std::string_view::npos;
  fail(word, fmt::format("expected a number, found {}{}", in_quotes(word),
                         has_comma ? "; write a decimal point and no comma" : ""));
}

}  // namespace linprog::core
