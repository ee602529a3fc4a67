#pragma once

#include <stdexcept>
#include <string>

namespace linprog::core {

enum class ErrorKind { argument, file, syntax, limit, internal };

// A failure that reaches the caller as a status. Its text says what, where, and what was expected.
class Error : public std::runtime_error {
 public:
  Error(ErrorKind kind, const std::string& text) : std::runtime_error(text), kind_(kind) {}
  ErrorKind kind() const { return kind_; }

 private:
  ErrorKind kind_;
};

}  // namespace linprog::core
