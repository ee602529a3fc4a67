#include "io/shared/portable_form.h"

#include <fmt/core.h>

#include <cmath>

#include "io/text/text.h"

namespace linprog::core {
namespace {

constexpr std::string_view kEmptyRow = "linprog_empty";
constexpr std::string_view kNegatedComment = "linprog: a maximisation, with its objective negated";

void append_column(Model& model, std::string name, double cost, double lower, double upper) {
  Problem& problem = model.problem;
  problem.matrix.close_column();
  problem.cost.push_back(cost);
  problem.lower.push_back(lower);
  problem.upper.push_back(upper);
  model.column_names.push_back(std::move(name));
  if (!model.integer_marks.empty()) model.integer_marks.push_back(0);
}

void remove_last_column(Model& model) {
  Problem& problem = model.problem;
  problem.matrix.start.pop_back();
  problem.matrix.index.resize(problem.matrix.nonzeros());
  problem.matrix.value.resize(problem.matrix.nonzeros());
  for (Vector* values : {&problem.cost, &problem.lower, &problem.upper}) values->pop_back();
  model.column_names.pop_back();
  if (!model.integer_marks.empty()) model.integer_marks.pop_back();
}

void move_sides_to_columns(Model& model, ModelFormat format) {
  Problem& problem = model.problem;
  const Index stated_columns = problem.columns();
  for (Index i = 0; i < problem.rows(); ++i) {
    if (!needs_range_column(problem, i, format)) continue;
    problem.matrix.push(i, -1);
    append_column(model, range_column_name(i), 0, problem.row_lower[i], problem.row_upper[i]);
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
      problem.matrix.column_size(j) != 1 || problem.matrix.value.back() != -1 ||
      model.is_integer(j)) {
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

}  // namespace

bool needs_range_column(const Problem& problem, Index row, ModelFormat format) {
  const std::optional<MpsSides> sides = mps_sides(problem.row_lower[row], problem.row_upper[row]);
  if (!sides || !sides->is_exact || std::isinf(sides->side)) return true;
  return sides->range != 0 && format == ModelFormat::lp;
}

std::string range_column_name(Index row) { return fmt::format("{}{}", kRangeColumn, row + 1); }

WrittenForm make_portable_form(const Model& model, ModelFormat format) {
  WrittenForm form(model, format, ModelStyle::portable);
  Model& portable = form.model;
  Problem& problem = portable.problem;
  if (model.maximize && format == ModelFormat::mps) {
    portable.maximize = false;
    form.comments.emplace_back(kNegatedComment);
    portable.notices.emplace_back(
        "the maximisation is written as minimising the negated objective, so other solvers report "
        "the value with the opposite sign; the plain style keeps the sense");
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
  // The costs of a maximisation are stored negated, just as they stand in the file.
  for (const std::string_view comment : leading_comments(text)) {
    if (same_word(comment, kNegatedComment) && trim(text).starts_with('*')) model.maximize = true;
  }
}

}  // namespace linprog::core
