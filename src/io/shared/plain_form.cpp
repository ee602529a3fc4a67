#include "io/shared/plain_form.h"

#include <fmt/core.h>

#include <utility>

#include "io/shared/safe_names.h"

namespace linprog::core {
namespace {

// Each of `rows` keeps its lower side, and a copy of it below all others gets the upper one.
void split_rows(Model& model, const Indices& rows, ModelFormat format) {
  Problem& problem = model.problem;
  CscMatrix by_row = transpose(problem.matrix);
  for (const Index i : rows) {
    for (Index k = by_row.start[i]; k < by_row.start[i + 1]; ++k) {
      by_row.push(by_row.index[k], by_row.value[k]);
    }
    by_row.close_column();
    problem.row_lower.push_back(-kInfinity);
    problem.row_upper.push_back(std::exchange(problem.row_upper[i], kInfinity));
    model.row_names.push_back(model.row_names[i] + "_upper");
  }
  problem.matrix = transpose(by_row);
  SafeNames names(model, format);
  model.row_names = std::move(names.rows);
  model.objective_name = std::move(names.objective);
  model.notices.push_back(
      fmt::format("rows with two sides are written as two rows: {} in all, first '{}'", rows.size(),
                  model.row_names[rows[0]]));
}

}  // namespace

WrittenForm make_plain_form(const Model& model, ModelFormat format) {
  WrittenForm form(model, format, ModelStyle::plain);
  const Problem& problem = model.problem;
  Indices two_sided;
  Indices rounded;
  for (Index i = 0; i < problem.rows(); ++i) {
    const std::optional<MpsSides> sides = mps_sides(problem.row_lower[i], problem.row_upper[i]);
    if (!sides || (sides->range != 0 && format == ModelFormat::lp)) {
      two_sided.push_back(i);
    } else if (!sides->is_exact) {
      rounded.push_back(i);
    }
  }
  if (!two_sided.empty()) split_rows(form.model, two_sided, format);
  if (!rounded.empty()) {
    form.model.notices.push_back(
        fmt::format("RANGES rounds the last digit of one side of some rows: {} in all, first '{}'",
                    rounded.size(), form.model.row_names[rounded[0]]));
  }
  return form;
}

}  // namespace linprog::core
