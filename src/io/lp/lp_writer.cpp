#include "io/lp/lp_writer.h"

#include <fmt/core.h>

#include <cmath>

#include "io/text/text.h"

namespace linprog::core {
namespace {

// A labelled sum, broken into lines short enough for every reader.
class LpSum {
 public:
  LpSum(std::string& text, const std::string& label) : text_(text), line_start_(text.size()) {
    text_ += fmt::format(" {}:", label);
  }

  void add(double coefficient, const std::string& name) {
    constexpr std::size_t kLineWidth = 72;
    if (text_.size() - line_start_ > kLineWidth) {
      line_start_ = text_.size();
      text_ += "\n  ";
    }
    text_ += coefficient < 0 ? " - " : " + ";
    if (std::abs(coefficient) != 1) text_ += format_number(std::abs(coefficient)) + ' ';
    text_ += name;
  }

  void add_constant(double value) {
    if (value != 0) text_ += (value < 0 ? " - " : " + ") + format_number(std::abs(value));
  }

 private:
  std::string& text_;
  std::size_t line_start_;
};

void append_lp_rows(std::string& text, const Model& model) {
  const Problem& problem = model.problem;
  const CscMatrix by_row = transpose(problem.matrix);
  for (Index i = 0; i < problem.rows(); ++i) {
    LpSum sum(text, model.row_names[i]);
    if (by_row.column_size(i) == 0 && problem.columns() > 0) sum.add(0, model.column_names[0]);
    for (Index k = by_row.start[i]; k < by_row.start[i + 1]; ++k) {
      sum.add(by_row.value[k], model.column_names[by_row.index[k]]);
    }
    const bool has_lower = problem.row_lower[i] != -kInfinity;
    const char* inequality = has_lower ? ">=" : "<=";
    text += fmt::format(" {} {}\n", problem.is_equality(i) ? "=" : inequality,
                        format_number(has_lower ? problem.row_lower[i] : problem.row_upper[i]));
  }
}

std::string lp_bounds(const std::string& name, double lower, double upper) {
  if (lower == upper) return fmt::format(" {} = {}\n", name, format_number(lower));
  if (upper == kInfinity) {
    if (lower == 0) return "";
    if (lower == -kInfinity) return fmt::format(" {} free\n", name);
    return fmt::format(" {} >= {}\n", name, format_number(lower));
  }
  return fmt::format(" {} <= {} <= {}\n", lower == -kInfinity ? "-inf" : format_number(lower), name,
                     format_number(upper));
}

}  // namespace

std::string format_lp(const WrittenForm& form) {
  const Model& model = form.model;
  const Problem& problem = model.problem;
  std::string text;
  for (const std::string& comment : form.comments) text += fmt::format("\\ {}\n", comment);

  // Readers number the variables as they meet them, so those without a cost are listed too.
  text += model.maximize ? "Maximize\n" : "Minimize\n";
  LpSum objective(text, model.objective_name);
  for (Index j = 0; j < problem.columns(); ++j) {
    objective.add(model.sense() * problem.cost[j], model.column_names[j]);
  }
  objective.add_constant(model.sense() * problem.offset);
  text += "\nSubject To\n";
  append_lp_rows(text, model);

  std::string bounds;
  std::string integers;
  for (Index j = 0; j < problem.columns(); ++j) {
    bounds += lp_bounds(model.column_names[j], problem.lower[j], problem.upper[j]);
    if (model.is_integer(j)) integers += fmt::format(" {}\n", model.column_names[j]);
  }
  if (!bounds.empty()) text += "Bounds\n" + bounds;
  if (!integers.empty()) text += "Generals\n" + integers;
  text += "End\n";
  return text;
}

}  // namespace linprog::core
