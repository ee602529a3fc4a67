#include "io/shared/safe_names.h"

#include <fmt/core.h>

#include <algorithm>

#include "io/lp/lp_keywords.h"
#include "io/shared/name_table.h"
#include "io/text/text.h"

namespace linprog::core {
namespace {

// The longest name that Clp takes in both formats.
constexpr std::size_t kLongestSafeName = 100;

bool is_safe_character(char32_t character, ModelFormat format) {
  if (format == ModelFormat::mps) return !is_control(character) && !is_invisible(character);
  const auto c = static_cast<char>(character);
  constexpr std::string_view kSymbols = "!\"#$%&(),.?@_`'{}|~";
  return character < 0x80 && (is_letter(c) || is_digit(c) || kSymbols.find(c) != kSymbols.npos);
}

// Whether some reader would take the name for a comment, a number or a keyword.
bool is_mistakable(std::string_view name, ModelFormat format) {
  if (name.starts_with(kHelperPrefix)) return true;
  if (format == ModelFormat::mps) {
    return std::string_view("$*'").find(name.front()) != std::string_view::npos ||
           is_one_of(name, {"+", "-", "NAME", "OBJSENSE", "QSECTION", "QCMATRIX", "CSECTION"});
  }
  return is_digit(name.front()) || name.front() == '.' || name.front() == ',' ||
         is_one_of(name.substr(0, 3), {"inf", "nan"}) || lp_header(name, "") ||
         is_one_of(name, {"free", "subject", "such", "lazy", "user", "int"});
}

std::string safe_spelling(std::string_view name, ModelFormat format) {
  std::string safe;
  while (!name.empty() && safe.size() <= kLongestSafeName) {
    const std::optional<char32_t> character = take_character(name);
    append_character(safe, character && is_safe_character(*character, format) ? *character : U'_');
  }
  return !safe.empty() && is_mistakable(safe, format) ? "_" + safe : safe;
}

// Takes the stem, or a variant of it that is still free and short enough.
std::string claim_name(NameTable& taken, std::string stem, Index position) {
  constexpr std::size_t kLongestSuffix = 24;
  if (stem.size() <= kLongestSafeName && taken.insert(stem).second) return stem;
  std::size_t kept = std::min(stem.size(), kLongestSafeName - kLongestSuffix);
  while (continues_character(stem[kept])) --kept;
  stem = fmt::format("{}_{}", stem.substr(0, kept), position + 1);
  std::string name = stem;
  for (int attempt = 2; is_mistakable(name, ModelFormat::mps) || !taken.insert(name).second;
       ++attempt) {
    name = fmt::format("_{}_{}", stem, attempt);
  }
  return name;
}

// Names that are safe stay, so a replacement never takes the name of a later item.
void make_names_safe(std::vector<std::string>& names, ModelFormat format, const char* items,
                     std::vector<std::string>& notices) {
  NameTable taken;
  Indices unsafe;
  for (Index k = 0; k < size_of(names); ++k) {
    const bool safe =
        names[k].size() <= kLongestSafeName && safe_spelling(names[k], format) == names[k];
    if (!safe || !taken.insert(names[k]).second) unsafe.push_back(k);
  }
  for (const Index k : unsafe) {
    std::string name = claim_name(taken, safe_spelling(names[k], format), k);
    if (k == unsafe.front()) {
      notices.push_back(fmt::format(
          "{} names that repeat or that the format cannot hold are replaced: {} in all, first {} "
          "by {}",
          items, unsafe.size(), in_quotes(names[k]), in_quotes(name)));
    }
    names[k] = std::move(name);
  }
}

}  // namespace

void name_unlabelled(std::vector<std::string>& names, char letter) {
  if (std::find(names.begin(), names.end(), "") == names.end()) return;
  NameTable taken;
  for (const std::string& name : names) taken.insert(name);
  for (Index k = 0; k < size_of(names); ++k) {
    if (names[k].empty()) names[k] = claim_name(taken, fmt::format("{}{}", letter, k + 1), k);
  }
}

SafeNames::SafeNames(const Model& model, ModelFormat format)
    : columns(model.column_names), rows(model.row_names) {
  columns.resize(model.problem.columns());
  name_unlabelled(columns, 'x');
  make_names_safe(columns, format, "variable", notices);

  // The objective is one of the rows, as far as names go.
  rows.resize(model.problem.rows());
  name_unlabelled(rows, 'r');
  rows.push_back(model.objective_name.empty() ? "obj" : model.objective_name);
  make_names_safe(rows, format, "row", notices);
  objective = std::move(rows.back());
  rows.pop_back();
}

}  // namespace linprog::core
