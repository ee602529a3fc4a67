#pragma once

#include <optional>
#include <stdexcept>
#include <string>

#include "linprog.hpp"

namespace linprog::cli {

// What the command line asks for. An empty path is one that was not given, and "-" is the standard
// input or output.
struct Request {
  std::string model;
  std::optional<bool> maximize;  // empty: as the file says
  Options options;

  bool json = false, explain = false, ranging = false;
  std::string solution, basis_in, basis_out;
  bool checks = false;
  std::string stored_result;
  std::string convert;
  bool plain = false;
  std::int32_t convert_format = LINPROG_FORMAT_AUTO;

  // Whether standard output carries a document, so that the log must go elsewhere.
  bool prints_document() const { return json || solution == "-"; }
};

class UsageError : public std::runtime_error {
  using std::runtime_error::runtime_error;
};

// Empty if the arguments asked for the help or the version, which is then printed.
std::optional<Request> parse_command_line(int count, const char* const* arguments);

}  // namespace linprog::cli
