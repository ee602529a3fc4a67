// The one table of options. The C setters, `linprog --help`, the clients and docs/options.md all
// come from it. A wrong name or value is an Error of kind argument that offers the nearest right
// one.
#pragma once

#include <span>
#include <string>
#include <string_view>

#include "model/options.h"

namespace linprog::core {

enum class OptionType { choice = 0, integer = 1, real = 2 };

struct OptionEntry {
  const char* name;
  const char* other_name;  // or ""
  OptionType type;
  const char* values;  // the choices with ", " between them, or the range in words
  const char* default_value;
  const char* help;

  // A value travels as a number: a choice as its place in `values`, and "not set" as NaN.
  double (*get)(const Options&);
  void (*set)(Options&, double);
  bool (*in_range)(double) = nullptr;  // for a number
};

inline constexpr std::size_t kOptionCount = 15;

std::span<const OptionEntry, kOptionCount> option_table();

void set_option(Options& options, std::string_view name, std::string_view value);
void set_option_number(Options& options, std::string_view name, double value);

// In the form that set_option takes.
std::string option_text(const Options& options, std::string_view name);
double option_number(const Options& options, std::string_view name);

}  // namespace linprog::core
