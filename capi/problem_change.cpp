// linprog.h: changing a problem.
#include "arguments.h"
#include "handles.h"
#include "model/model_edit.h"

namespace linprog::core {
namespace {

void scatter_bounds(std::span<const double> given, const Selection& selection, Vector& bounds) {
  for (Index k = 0; k < size_of(given); ++k) bounds[selection[k]] = widen_bound(given[k]);
}

CscMatrix empty_lines(Index count, Index length) { return {length, Indices(count + 1, 0), {}, {}}; }

}  // namespace

extern "C" {

linprog_status linprog_problem_change_costs(linprog_problem* problem, int64_t count,
                                            const int64_t* indices, const double* f) {
  return guarded([&] {
    Model& model = editable(problem).model;
    const Selection columns = select_variables(model.problem, count, indices);
    const auto costs = finite_values(f, columns.size(), "f");
    for (Index k = 0; k < columns.size(); ++k) {
      model.problem.cost[columns[k]] = model.sense() * costs[k];
    }
  });
}

linprog_status linprog_problem_change_bounds(linprog_problem* problem, int64_t count,
                                             const int64_t* indices, const double* lb,
                                             const double* ub) {
  return guarded([&] {
    Problem& target = editable(problem).model.problem;
    const Selection columns = select_variables(target, count, indices);
    const auto new_lower = optional_bounds(lb, columns.size(), "lb");
    const auto new_upper = optional_bounds(ub, columns.size(), "ub");
    scatter_bounds(new_lower, columns, target.lower);
    scatter_bounds(new_upper, columns, target.upper);
  });
}

linprog_status linprog_problem_change_row_sides(linprog_problem* problem, int64_t count,
                                                const int64_t* indices, const double* lower,
                                                const double* upper) {
  return guarded([&] {
    Problem& target = editable(problem).model.problem;
    const Selection rows = select_rows(target, count, indices);
    const auto new_lower = optional_bounds(lower, rows.size(), "lower");
    const auto new_upper = optional_bounds(upper, rows.size(), "upper");
    scatter_bounds(new_lower, rows, target.row_lower);
    scatter_bounds(new_upper, rows, target.row_upper);
  });
}

linprog_status linprog_problem_set_integer_marks(linprog_problem* problem, int64_t count,
                                                 const int64_t* indices, const int8_t* marks) {
  return guarded([&] {
    Model& model = editable(problem).model;
    const Selection columns = select_variables(model.problem, count, indices);
    const auto given = checked_array(marks, count, "marks");
    model.integer_marks.resize(model.problem.columns());
    for (Index k = 0; k < columns.size(); ++k) {
      model.integer_marks[columns[k]] = static_cast<char>(given[k] != 0);
    }
  });
}

linprog_status linprog_problem_change_entries(linprog_problem* problem, int64_t count,
                                              const int64_t* row_indices,
                                              const int64_t* column_indices, const double* values) {
  return guarded([&] {
    EditableModel& target = editable(problem);
    const CscMatrix& a = target.model.problem.matrix;
    const Places places = checked_places(count, row_indices, column_indices, a.rows, a.columns());
    change_entries(target, places, finite_values(values, places.rows.size(), "values"));
  });
}

linprog_status linprog_problem_add_variables(linprog_problem* problem, int64_t count,
                                             const double* f, const int64_t* column_starts,
                                             const int64_t* row_indices, const double* values,
                                             const double* lb, const double* ub) {
  return guarded([&] {
    EditableModel& target = editable(problem);
    const MatrixShape shape{"the new columns", target.model.problem.rows(),
                            checked_count(count, "count")};
    const auto costs = finite_values(f, shape.columns, "f");
    const MatrixBlock columns{column_starts == nullptr
                                  ? empty_lines(shape.columns, shape.rows)
                                  : matrix_from_csc(shape, column_starts, row_indices, values),
                              copy_bounds(lb, shape.columns, "lb", -kInfinity),
                              copy_bounds(ub, shape.columns, "ub", kInfinity)};
    append_columns(target, costs, columns);
  });
}

linprog_status linprog_problem_add_rows(linprog_problem* problem, int64_t count,
                                        const int64_t* row_starts, const int64_t* column_indices,
                                        const double* values, const double* lower,
                                        const double* upper) {
  return guarded([&] {
    EditableModel& target = editable(problem);
    const MatrixShape shape{"the new rows", checked_count(count, "count"),
                            target.model.problem.columns()};
    const MatrixBlock rows{row_starts == nullptr
                               ? empty_lines(shape.rows, shape.columns)
                               : transpose_from_csr(shape, row_starts, column_indices, values),
                           copy_bounds(lower, shape.rows, "lower", -kInfinity),
                           copy_bounds(upper, shape.rows, "upper", kInfinity)};
    append_rows(target, rows);
  });
}

linprog_status linprog_problem_delete_variables(linprog_problem* problem, int64_t count,
                                                const int64_t* indices) {
  return guarded([&] {
    EditableModel& target = editable(problem);
    delete_columns(target, select_variables(target.model.problem, count, indices));
  });
}

linprog_status linprog_problem_delete_rows(linprog_problem* problem, int64_t count,
                                           const int64_t* indices) {
  return guarded([&] {
    EditableModel& target = editable(problem);
    delete_rows(target, select_rows(target.model.problem, count, indices));
  });
}

}  // extern "C"
}  // namespace linprog::core
