#include "table.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace linprog::cli {
namespace {

// Names from the reader are valid UTF-8, so only control characters need care: those of ASCII, and
// U+0080 to U+009F. JSON's escapes serve the terminal too.
std::string without_controls(std::string_view name, bool in_json) {
  std::string escaped;
  for (std::size_t k = 0; k < name.size(); ++k) {
    const auto byte = [&](std::size_t at) { return static_cast<unsigned char>(name[at]); };
    const bool is_wide_control = byte(k) == 0xC2 && k + 1 < name.size() && byte(k + 1) < 0xA0;
    if (is_wide_control) ++k;
    if (is_wide_control || byte(k) < ' ' || byte(k) == 0x7F) {
      escaped += fmt::format("\\u{:04x}", byte(k));
    } else {
      if (in_json && (name[k] == '"' || name[k] == '\\')) escaped += '\\';
      escaped += name[k];
    }
  }
  return escaped;
}

// Adding zero removes the sign of a zero.
std::string cell_text(const Table::Cell& cell) {
  if (const auto* number = std::get_if<double>(&cell)) return fmt::format("{:.8g}", *number + 0.0);
  return without_controls(std::get<std::string_view>(cell), false);
}

std::string cell_json(const Table::Cell& cell) {
  if (const auto* number = std::get_if<double>(&cell)) {
    return std::isfinite(*number) ? fmt::format("{}", *number + 0.0) : "null";
  }
  return '"' + without_controls(std::get<std::string_view>(cell), true) + '"';
}

}  // namespace

std::string Table::as_text() const {
  std::vector<std::string> lines(rows.size() + 1);
  for (std::size_t column = 0; column < headings.size(); ++column) {
    std::vector<std::string> cells{headings[column]};
    for (const std::vector<Cell>& row : rows) cells.push_back(cell_text(row[column]));
    std::size_t width = 0;
    for (const std::string& cell : cells) width = std::max(width, cell.size());
    if (column + 1 == headings.size()) width = 0;
    for (std::size_t k = 0; k < cells.size(); ++k)
      lines[k] += fmt::format("  {:<{}}", cells[k], width);
  }
  std::string text = fmt::format("\n{}\n", title);
  for (const std::string& line : lines) text += line + '\n';
  return text;
}

std::string Table::as_json() const {
  std::string json = fmt::format("\"{}\": [", key);
  for (const std::vector<Cell>& row : rows) {
    json += &row == rows.data() ? "\n    {" : ",\n    {";
    for (std::size_t k = 0; k < headings.size(); ++k) {
      json += fmt::format("{}\"{}\": {}", k == 0 ? "" : ", ", headings[k], cell_json(row[k]));
    }
    json += '}';
  }
  return json + "\n  ]";
}

}  // namespace linprog::cli
