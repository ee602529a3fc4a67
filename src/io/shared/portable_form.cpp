#include "io/shared/portable_form.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "io/shared/safe_names.h"
#include "io/text/input_limits.h"
#include "io/text/text.h"

namespace linprog::core {
namespace {

constexpr std::string_view kConstantColumn = "linprog_constant";
constexpr std::string_view kRangeColumn = "linprog_range_";
constexpr std::string_view kEmptyRow = "linprog_empty";
constexpr std::string_view kVersionComment = "Written by linprog, format version 1";
constexpr std::string_view kNegatedComment = "linprog: a maximisation, with its objective negated";
constexpr std::string_view kNameComment = "Problem name:";

void append_column(Model& model, std::string name, double cost, double lower, double upper) {
  Problem& problem = model.problem;
  problem.matrix.close_column();
  problem.cost.push_back(cost);
  problem.lower.push_back(lower);
  problem.upper.push_back(upper);
  model.column_names.push_back(std::move(name));
}

void remove_last_column(Model& model) {
  Problem& problem = model.problem;
  problem.matrix.start.pop_back();
  problem.matrix.index.resize(problem.matrix.nonzeros());
  problem.matrix.value.resize(problem.matrix.nonzeros());
  for (Vector* values : {&problem.cost, &problem.lower, &problem.upper}) values->pop_back();
  model.column_names.pop_back();
}

void move_sides_to_columns(Model& model, ModelFormat format) {
  Problem& problem = model.problem;
  const Index stated_columns = problem.columns();
  for (Index i = 0; i < problem.rows(); ++i) {
    const std::optional<MpsSides> sides =
        exact_mps_sides(problem.row_lower[i], problem.row_upper[i]);
    if (sides && (sides->range == 0 || format == ModelFormat::mps)) continue;
    problem.matrix.push(i, -1);
    append_column(model, fmt::format("{}{}", kRangeColumn, i + 1), 0, problem.row_lower[i],
                  problem.row_upper[i]);
    problem.row_lower[i] = problem.row_upper[i] = 0;
  }
  if (problem.columns() > stated_columns) {
    model.notices.push_back(
        fmt::format("rows with two sides or none are written with a variable {}N: {} in all",
                    kRangeColumn, problem.columns() - stated_columns));
  }
}

bool undo_range_column(Model& model) {
  Problem& problem = model.problem;
  const Index j = problem.columns() - 1;
  if (j < 0 || !model.column_names[j].starts_with(kRangeColumn) || problem.cost[j] != 0 ||
      problem.matrix.column_size(j) != 1 || problem.matrix.value.back() != -1) {
    return false;
  }
  const Index i = problem.matrix.index.back();
  if (problem.row_lower[i] != 0 || problem.row_upper[i] != 0) return false;
  problem.row_lower[i] = problem.lower[j];
  problem.row_upper[i] = problem.upper[j];
  remove_last_column(model);
  return true;
}

void undo_constant_column(Model& model) {
  Problem& problem = model.problem;
  const Index j = problem.columns() - 1;
  if (j < 0 || model.column_names[j] != kConstantColumn || problem.matrix.column_size(j) != 0 ||
      problem.lower[j] != 1 || problem.upper[j] != 1 || problem.offset != 0) {
    return;
  }
  problem.offset = problem.cost[j];
  remove_last_column(model);
}

void undo_empty_row(Model& model) {
  Problem& problem = model.problem;
  if (problem.rows() != 1 || model.row_names[0] != kEmptyRow || problem.matrix.nonzeros() != 0 ||
      problem.row_lower[0] != 0 || problem.row_upper[0] != kInfinity) {
    return;
  }
  problem.matrix.rows = 0;
  problem.row_lower.clear();
  problem.row_upper.clear();
  model.row_names.clear();
}

void read_leading_comments(Model& model, std::string_view text) {
  while (!text.empty()) {
    const std::string_view line = trim(take_line(text));
    if (line.empty()) continue;
    if (line.front() != '*' && line.front() != '\\') return;
    const std::string_view comment = trim(line.substr(1));
    // The costs of a maximisation are stored negated, just as they stand in the file.
    if (line.front() == '*' && same_word(comment, kNegatedComment)) model.maximize = true;
    if (comment.starts_with(kNameComment) && comment.size() <= kMaxNameLength) {
      model.name = trim(comment.substr(kNameComment.size()));
    }
  }
}

}  // namespace

std::optional<MpsSides> exact_mps_sides(double lower, double upper) {
  if (std::isfinite(lower) && lower == upper) return MpsSides{'E', lower};
  if (std::isfinite(lower) && upper == kInfinity) return MpsSides{'G', lower};
  if (lower == -kInfinity && std::isfinite(upper)) return MpsSides{'L', upper};
  const double range = upper - lower;
  if (!(range > 0 && range < kInfiniteBound)) return std::nullopt;
  if (lower + range == upper) return MpsSides{'G', lower, range};
  if (upper - range == lower) return MpsSides{'L', upper, range};
  return std::nullopt;
}

PortableForm make_portable_form(const Model& model, ModelFormat format) {
  constexpr std::size_t kLongestModelName = 64;
  SafeNames names(model, format);
  PortableForm form;
  form.comments.emplace_back(kVersionComment);
  Model& portable = form.model;
  Problem& problem = portable.problem;
  problem = model.problem;
  portable.name = printable(trim(std::string_view(model.name).substr(0, kLongestModelName)));
  portable.objective_name = std::move(names.objective);
  portable.column_names = std::move(names.columns);
  portable.row_names = std::move(names.rows);
  portable.notices = std::move(names.notices);
  portable.maximize = model.maximize && format == ModelFormat::lp;

  // LP has no place for the name, and MPS needs exactly one word.
  const std::string stated_name = portable.name;
  if (format == ModelFormat::lp) portable.name.clear();
  if (format == ModelFormat::mps && portable.name.empty()) portable.name = "unnamed";
  std::replace(portable.name.begin(), portable.name.end(), ' ', '_');
  if (portable.name != stated_name) {
    form.comments.emplace_back(trim(fmt::format("{} {}", kNameComment, stated_name)));
  }
  if (model.maximize != portable.maximize) {
    form.comments.emplace_back(kNegatedComment);
    portable.notices.emplace_back(
        "the maximisation is written as minimising the negated objective; other solvers will "
        "report "
        "the same point, and its value with the opposite sign");
  }
  if (problem.offset != 0) {
    portable.notices.push_back(
        fmt::format("the objective's constant is written as a fixed variable {}", kConstantColumn));
  }
  if (problem.offset != 0 || problem.columns() == 0) {
    append_column(portable, std::string(kConstantColumn), problem.offset, 1, 1);
    problem.offset = 0;
  }
  move_sides_to_columns(portable, format);
  if (problem.rows() == 0) {
    problem.matrix.rows = 1;
    problem.row_lower = {0};
    problem.row_upper = {kInfinity};
    portable.row_names = {std::string(kEmptyRow)};
  }
  return form;
}

void undo_portable_form(Model& model, std::string_view text) {
  undo_empty_row(model);
  while (undo_range_column(model)) continue;
  undo_constant_column(model);
  read_leading_comments(model, text);
}

}  // namespace linprog::core
