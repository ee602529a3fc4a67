#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "io/text/input_limits.h"
#include "model/error.h"

namespace linprog::core {

class SyntaxError : public Error {
 public:
  SyntaxError(const std::string& text, std::int64_t line)
      : Error(ErrorKind::syntax, text), line_(line) {}
  std::int64_t line() const { return line_; }

 private:
  std::int64_t line_;
};

// Reads a text that may be written in either of two ways. If both fail, the one that came further
// knows the fault.
template <class Way, class Read>
auto first_that_reads(Way first, Way second, Read read) {
  try {
    return read(first);
  } catch (const SyntaxError& as_first) {
    try {
      return read(second);
    } catch (const SyntaxError& as_second) {
      if (as_second.line() > as_first.line()) throw;
    }
    throw;
  }
}

// An input, unpacked and decoded. Readers work on views of its text, and any such view serves as
// the place of a message: lines are counted only when one is needed.
class Source {
 public:
  static Source from_file(const std::string& path, const InputLimits& limits = {});
  static Source from_bytes(std::string_view bytes, const std::string& name,
                           const InputLimits& limits = {});

  std::string_view text() const { return text_; }
  const std::vector<std::string>& notices() const { return notices_; }

  // "NAME, line N: message"
  std::string locate(std::string_view place, const std::string& message) const;
  [[noreturn]] void fail(std::string_view place, const std::string& message) const;
  [[noreturn]] void fail_at_end(const std::string& message) const;

  // The word as a number, or a failure that says why it is none.
  double number(std::string_view word) const;

 private:
  Source(std::string bytes, const std::string& name, const InputLimits& limits);
  std::int64_t line_of(std::string_view place) const;

  std::string name_, text_;
  std::vector<std::string> notices_;
};

}  // namespace linprog::core
