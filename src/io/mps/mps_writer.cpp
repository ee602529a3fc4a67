#include "io/mps/mps_writer.h"

#include <fmt/core.h>

#include <algorithm>

#include "io/text/text.h"

namespace linprog::core {
namespace {

// HiGHS takes a set that has the name of a row or a column for that row or column.
std::string unused_set_name(const Model& model, std::string name) {
  const auto is_in = [&](const std::vector<std::string>& names) {
    return std::find(names.begin(), names.end(), name) != names.end();
  };
  while (name == model.objective_name || is_in(model.row_names) || is_in(model.column_names)) {
    name += '_';
  }
  return name;
}

void append_marker(std::string& text, const char* kind) {
  text += fmt::format("    MARKER    'MARKER'                 '{}'\n", kind);
}

void append_mps_columns(std::string& text, const Model& model) {
  const CscMatrix& matrix = model.problem.matrix;
  for (Index j = 0; j < matrix.columns(); ++j) {
    const bool is_integer = model.is_integer(j);
    if (is_integer && (j == 0 || !model.is_integer(j - 1))) append_marker(text, "INTORG");
    const std::string& name = model.column_names[j];
    const double cost = model.sense() * model.problem.cost[j];
    if (cost != 0 || matrix.column_size(j) == 0) {
      append_mps_record(text, "", name, model.objective_name, format_number(cost));
    }
    for (Index k = matrix.start[j]; k < matrix.start[j + 1]; ++k) {
      append_mps_record(text, "", name, model.row_names[matrix.index[k]],
                        format_number(matrix.value[k]));
    }
    const bool is_last = j + 1 == matrix.columns();
    if (is_integer && (is_last || !model.is_integer(j + 1))) append_marker(text, "INTEND");
  }
}

void append_mps_bounds(std::string& text, std::string_view set, const Model& model, Index j) {
  const double lower = model.problem.lower[j];
  const double upper = model.problem.upper[j];
  const auto append = [&](std::string_view type, std::string_view number = {}) {
    append_mps_record(text, type, set, model.column_names[j], number);
  };
  if (lower == upper) {
    append("FX", format_number(lower));
  } else if (lower == -kInfinity && upper == kInfinity) {
    append("FR");
  } else {
    // Without a lower bound, a negative upper bound means different things to different readers.
    if (lower == -kInfinity) append("MI");
    if (lower != -kInfinity && (lower != 0 || upper < 0)) append("LO", format_number(lower));
    if (upper != kInfinity) append("UP", format_number(upper));
    // An integer's upper bound would be 1.
    if (upper == kInfinity && model.is_integer(j)) append("PL");
  }
}

}  // namespace

void append_mps_record(std::string& text, std::string_view type, std::string_view first,
                       std::string_view second, std::string_view number) {
  const std::size_t line_start = text.size();
  const auto append_at = [&](std::size_t column, std::string_view field) {
    if (field.empty()) return;
    text.resize(std::max(line_start + column, text.size() + 1), ' ');
    text += field;
  };
  append_at(1, type);
  append_at(4, first);
  append_at(14, second);
  append_at(24, number);
  text += '\n';
}

std::string format_mps(const WrittenForm& form) {
  const Model& model = form.model;
  const Problem& problem = model.problem;
  std::string text;
  for (const std::string& comment : form.comments) text += fmt::format("* {}\n", comment);
  // FREE keeps Clp from guessing the layout line by line. It must come second.
  const bool is_portable = form.style == ModelStyle::portable;
  text += fmt::format("NAME          {}{}\n", model.name, is_portable ? " FREE" : "");
  if (model.maximize) text += "OBJSENSE\n    MAX\n";
  text += "ROWS\n";
  append_mps_record(text, "N", model.objective_name);

  const std::string set = unused_set_name(model, "SET");
  std::string right_sides;
  std::string ranges;
  if (problem.offset != 0) {
    append_mps_record(right_sides, "", set, model.objective_name,
                      format_number(-model.sense() * problem.offset));
  }
  for (Index i = 0; i < problem.rows(); ++i) {
    const MpsSides row = mps_sides(problem.row_lower[i], problem.row_upper[i]).value();
    const std::string& row_name = model.row_names[i];
    append_mps_record(text, {&row.type, 1}, row_name);
    if (row.side != 0) append_mps_record(right_sides, "", set, row_name, format_number(row.side));
    if (row.range != 0) append_mps_record(ranges, "", set, row_name, format_number(row.range));
  }
  text += "COLUMNS\n";
  append_mps_columns(text, model);

  std::string bounds;
  for (Index j = 0; j < problem.columns(); ++j) {
    append_mps_bounds(bounds, set, model, j);
  }
  text += "RHS\n" + right_sides;
  if (!ranges.empty()) text += "RANGES\n" + ranges;
  if (!bounds.empty()) text += "BOUNDS\n" + bounds;
  text += "ENDATA\n";
  return text;
}

}  // namespace linprog::core
