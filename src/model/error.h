#pragma once

#include <stdexcept>
#include <string>

namespace linprog::core {

enum class ErrorKind { argument, file, syntax, limit, internal };

// A failure that reaches the caller as a status. Its text says what, where, and what was expected.
class Error : public std::runtime_error {
 public:
  Error(ErrorKind kind, const std::string& text, int system_code = 0)
      : std::runtime_error(text), kind_(kind), system_code_(system_code) {}
  ErrorKind kind() const { return kind_; }
  // The errno of the system call that failed, or 0.
  int system_code() const { return system_code_; }

 private:
  ErrorKind kind_;
  int system_code_;
};

}  // namespace linprog::core
