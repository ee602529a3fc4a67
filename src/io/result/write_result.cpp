#include "io/result/write_result.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>
#include <span>

#include "io/shared/safe_names.h"
#include "io/text/compression.h"
#include "io/text/text.h"
#include "model/error.h"

namespace linprog::core {
namespace {

// One figure for each row or each variable, already in the format's spelling.
struct ResultField {
  const char* key;
  std::vector<std::string> cells;
};

const char* status_word(ExitFlag flag) {
  switch (flag) {
    case ExitFlag::optimal: return "optimal";
    case ExitFlag::limit: return "limit";
    case ExitFlag::interrupted: return "interrupted";
    case ExitFlag::infeasible: return "infeasible";
    case ExitFlag::unbounded: return "unbounded";
    case ExitFlag::not_a_number: return "nan";
    case ExitFlag::both_infeasible: return "both_infeasible";
    case ExitFlag::stalled: break;
  }
  return "stalled";
}

std::string json_string(std::string_view text) {
  std::string json = "\"";
  while (!text.empty()) {
    const char32_t character = take_character(text).value_or(U'\uFFFD');
    if (character == '"' || character == '\\') json += '\\';
    if (is_control(character)) {
      json += fmt::format("\\u{:04x}", static_cast<unsigned>(character));
    } else {
      append_character(json, character);
    }
  }
  return json + '"';
}

Vector farkas_by_row(const Problem& problem, const Multipliers& farkas) {
  Vector by_row;
  std::size_t equalities = 0;
  for (Index i = 0; i < problem.rows(); ++i) {
    const bool equal = problem.is_equality(i);
    const Vector& part = equal ? farkas.eqlin : farkas.ineqlin;
    const std::size_t position = equal ? equalities++ : i - equalities;
    if (position >= part.size()) {
      throw Error(ErrorKind::argument, "the result has other equality rows than the problem");
    }
    by_row.push_back(part[position]);
  }
  return by_row;
}

// What both formats say about a result.
class ResultFields {
 public:
  ResultFields(const Model& model, const Result& result, ResultFormat format)
      : model_(model), result_(result), json_(format == ResultFormat::json) {}

  std::vector<std::pair<const char*, std::string>> summary() const {
    std::vector<std::pair<const char*, std::string>> all{
        {"format_version", "1"},
        {"name", word(model_.name)},
        {"status", word(status_word(result_.exitflag))},
        {"exitflag", std::to_string(static_cast<int>(result_.exitflag))},
        {"objective", number(result_.fval)},
        {"algorithm", word(result_.algorithm)},
        {"iterations", std::to_string(result_.iterations)},
        {"constrviolation", number(result_.constraint_violation)},
        {"firstorderopt", number(result_.first_order_optimality)},
        {"message", word(result_.message)}};
    if (!std::isnan(result_.objective_error))
      all.emplace_back("objective_error", number(result_.objective_error));
    if (result_.precision != "double") all.emplace_back("precision", word(result_.precision));
    for (const std::string& text : fractions(ExactPart::objective))
      all.emplace_back("exact_objective", word(text));
    return all;
  }

  std::vector<ResultField> variables() const {
    std::vector<ResultField> fields{names(model_.column_names, result_.columns, 'x')};
    add(fields, "value", result_.x);
    add(fields, "reduced_cost", result_.reduced_costs);
    add(fields, "ray", result_.ray);
    if (result_.farkas) {
      Vector net = result_.farkas->upper;
      std::transform(net.begin(), net.end(), result_.farkas->lower.begin(), net.begin(),
                     std::minus<>());
      add(fields, "farkas", net);
    }
    if (result_.basis) fields.push_back(statuses(result_.basis->columns));
    add(fields, "exact_value", ExactPart::x);
    add(fields, "exact_reduced_cost", ExactPart::reduced_costs);
    add(fields, "exact_ray", ExactPart::ray);
    add(fields, "exact_farkas", ExactPart::farkas_variables);
    return fields;
  }

  std::vector<ResultField> rows() const {
    std::vector<ResultField> fields{names(model_.row_names, result_.rows, 'r')};
    add(fields, "activity", result_.row_activity);
    add(fields, "shadow_price", result_.shadow_prices);
    if (result_.farkas) add(fields, "farkas", farkas_by_row(model_.problem, *result_.farkas));
    if (result_.basis) fields.push_back(statuses(result_.basis->rows));
    add(fields, "exact_shadow_price", ExactPart::shadow_prices);
    add(fields, "exact_farkas", ExactPart::farkas_rows);
    return fields;
  }

 private:
  std::string word(std::string_view text) const {
    if (json_) return json_string(text);
    std::string one_line(text);
    std::replace(one_line.begin(), one_line.end(), '\n', ' ');
    return printable(one_line);
  }

  std::string number(double value) const {
    if (std::isfinite(value)) return format_number(value);
    return json_ ? "null" : fmt::format("{}", value);
  }

  ResultField names(std::vector<std::string> stated, Index count, char letter) const {
    stated.resize(count);
    name_unlabelled(stated, letter);
    for (std::string& name : stated) name = word(name);
    return {"name", std::move(stated)};
  }

  ResultField statuses(const std::vector<BasisStatus>& basis) const {
    constexpr std::array kWords{"basic", "lower", "upper", "zero"};
    ResultField field{"basis", {}};
    for (const BasisStatus status : basis) {
      field.cells.push_back(word(kWords.at(static_cast<std::size_t>(status))));
    }
    return field;
  }

  void add(std::vector<ResultField>& fields, const char* key,
           const std::optional<Vector>& values) const {
    if (!values) return;
    fields.push_back({key, {}});
    for (const double value : *values) fields.back().cells.push_back(number(value));
  }

  std::span<const std::string> fractions(ExactPart part) const {
    if (result_.fractions.empty()) return {};
    return result_.fractions[static_cast<std::size_t>(part)];
  }

  void add(std::vector<ResultField>& fields, const char* key, ExactPart part) const {
    if (fractions(part).empty()) return;
    fields.push_back({key, {}});
    for (const std::string& text : fractions(part))
      fields.back().cells.push_back(json_ ? '"' + text + '"' : text);
  }

  const Model& model_;
  const Result& result_;
  bool json_;
};

void append_json_array(std::string& text, const std::vector<ResultField>& fields) {
  text += '[';
  for (std::size_t k = 0; k < fields.front().cells.size(); ++k) {
    text += k == 0 ? "\n    {" : ",\n    {";
    for (const ResultField& field : fields) {
      text += fmt::format("{}\"{}\": {}", &field == fields.data() ? "" : ", ", field.key,
                          field.cells[k]);
    }
    text += '}';
  }
  text += "\n  ]";
}

void append_text_table(std::string& text, const char* heading, std::vector<ResultField> fields) {
  constexpr std::size_t kWidestAligned = 40;  // so that one long name does not widen every line
  fields.front().key = heading;
  std::vector<std::string> lines(fields.front().cells.size() + 1);
  for (ResultField& field : fields) {
    field.cells.insert(field.cells.begin(), field.key);
    std::size_t width = 0;
    for (const std::string& cell : field.cells) width = std::max(width, cell.size());
    for (std::size_t k = 0; k < lines.size(); ++k) {
      lines[k] += fmt::format("{:<{}}  ", field.cells[k], std::min(width, kWidestAligned));
    }
  }
  text += '\n';
  for (const std::string& line : lines) text.append(trim(line)) += '\n';
}

}  // namespace

std::string format_result(const Model& model, const Result& result, ResultFormat format) {
  if (result.rows != model.problem.rows() || result.columns != model.problem.columns()) {
    throw Error(
        ErrorKind::argument,
        fmt::format("the result has {} variables and {} rows; expected the problem's {} and {}",
                    result.columns, result.rows, model.problem.columns(), model.problem.rows()));
  }
  const ResultFields fields(model, result, format);
  std::string text;
  if (format == ResultFormat::text) {
    for (const auto& [key, value] : fields.summary()) {
      if (!value.empty()) text += fmt::format("{:<16} {}\n", key, value);
    }
    append_text_table(text, "variable", fields.variables());
    append_text_table(text, "row", fields.rows());
    return text;
  }
  text = "{\n";
  for (const auto& [key, value] : fields.summary())
    text += fmt::format("  \"{}\": {},\n", key, value);
  text += "  \"variables\": ";
  append_json_array(text, fields.variables());
  text += ",\n  \"rows\": ";
  append_json_array(text, fields.rows());
  text += "\n}\n";
  return text;
}

void write_result(const Model& model, const Result& result, const std::string& path,
                  std::optional<ResultFormat> format) {
  const ResultFormat by_name =
      has_extension(path, ".json") ? ResultFormat::json : ResultFormat::text;
  save_text(path, format_result(model, result, format.value_or(by_name)));
}

}  // namespace linprog::core
