// linprog.h: looking at a problem.
#include <algorithm>

#include "arguments.h"
#include "handles.h"
#include "model/matrix_edit.h"

namespace linprog::core {
namespace {

void gather(const Vector& values, const Selection& selection, double* out, double factor = 1) {
  if (out == nullptr) return;
  for (Index k = 0; k < selection.size(); ++k) out[k] = factor * values[selection[k]];
}

template <class From, class To>
void copy_out(const std::vector<From>& items, To* out) {
  if (out == nullptr) return;
  std::transform(items.begin(), items.end(), out, [](From item) { return static_cast<To>(item); });
}

void copy_out_lines(const CscMatrix& a, const Selection& lines, std::int64_t* starts,
                    std::int64_t* indices, double* values) {
  std::int64_t total = 0;
  for (Index k = 0; k < lines.size(); ++k) {
    const Index first = a.start[lines[k]], size = a.column_size(lines[k]);
    if (starts != nullptr) starts[k] = total;
    if (indices != nullptr) std::copy_n(a.index.begin() + first, size, indices + total);
    if (values != nullptr) std::copy_n(a.value.begin() + first, size, values + total);
    total += size;
  }
  if (starts != nullptr) starts[lines.size()] = total;
}

}  // namespace

extern "C" {

int64_t linprog_problem_num_variables(const linprog_problem* problem) {
  return problem == nullptr ? 0 : problem->model.problem.columns();
}

int64_t linprog_problem_num_rows(const linprog_problem* problem) {
  return problem == nullptr ? 0 : problem->model.problem.rows();
}

int64_t linprog_problem_num_nonzeros(const linprog_problem* problem) {
  if (problem == nullptr) return 0;
  return look_at(problem, [](const EditableModel& content) {
    return content.pending.nonzeros(content.model.problem.matrix);
  });
}

int32_t linprog_problem_maximize(const linprog_problem* problem) {
  return static_cast<int32_t>(problem != nullptr && problem->model.maximize);
}

double linprog_problem_constant(const linprog_problem* problem) {
  return problem == nullptr ? kNaN : problem->model.sense() * problem->model.problem.offset;
}

const double* linprog_problem_x0(const linprog_problem* problem) {
  return problem == nullptr ? nullptr : entries_or_null(problem->model.x0);
}

linprog_status linprog_problem_get_costs(const linprog_problem* problem, int64_t count,
                                         const int64_t* indices, double* f) {
  return guarded([&] {
    const Model& model = outline_of(problem);
    gather(model.problem.cost, select_variables(model.problem, count, indices), f, model.sense());
  });
}

linprog_status linprog_problem_get_bounds(const linprog_problem* problem, int64_t count,
                                          const int64_t* indices, double* lb, double* ub) {
  return guarded([&] {
    const Problem& source = outline_of(problem).problem;
    const Selection columns = select_variables(source, count, indices);
    gather(source.lower, columns, lb);
    gather(source.upper, columns, ub);
  });
}

linprog_status linprog_problem_get_row_sides(const linprog_problem* problem, int64_t count,
                                             const int64_t* indices, double* lower, double* upper) {
  return guarded([&] {
    const Problem& source = outline_of(problem).problem;
    const Selection rows = select_rows(source, count, indices);
    gather(source.row_lower, rows, lower);
    gather(source.row_upper, rows, upper);
  });
}

linprog_status linprog_problem_get_entries(const linprog_problem* problem, int64_t count,
                                           const int64_t* row_indices,
                                           const int64_t* column_indices, double* values) {
  return guarded([&] {
    const CscMatrix& a = outline_of(problem).problem.matrix;
    const Places places = checked_places(count, row_indices, column_indices, a.rows, a.columns());
    look_at(problem, [&](const EditableModel& content) {
      for (Index k = 0; values != nullptr && k < count; ++k) {
        values[k] = content.pending.entry(a, places.rows[k], places.columns[k]);
      }
    });
  });
}

linprog_status linprog_problem_get_integer_marks(const linprog_problem* problem, int64_t count,
                                                 const int64_t* indices, int8_t* marks) {
  return guarded([&] {
    const Model& model = outline_of(problem);
    const Selection columns = select_variables(model.problem, count, indices);
    for (Index k = 0; marks != nullptr && k < count; ++k) {
      marks[k] = static_cast<int8_t>(model.is_integer(columns[k]));
    }
  });
}

linprog_status linprog_problem_get_columns(const linprog_problem* problem, int64_t count,
                                           const int64_t* indices, int64_t* column_starts,
                                           int64_t* row_indices, double* values) {
  return guarded([&] {
    const Problem& source = model_of(problem).problem;
    copy_out_lines(source.matrix, select_variables(source, count, indices), column_starts,
                   row_indices, values);
  });
}

linprog_status linprog_problem_get_rows(const linprog_problem* problem, int64_t count,
                                        const int64_t* indices, int64_t* row_starts,
                                        int64_t* column_indices, double* values) {
  return guarded([&] {
    const Selection rows = select_rows(outline_of(problem).problem, count, indices);
    look_at(problem, [&](EditableModel& content) {
      copy_out_lines(content.by_rows(), rows, row_starts, column_indices, values);
    });
  });
}

linprog_status linprog_problem_get_matrix_csc(const linprog_problem* problem,
                                              int64_t* column_starts, int64_t* row_indices,
                                              double* values) {
  return guarded([&] {
    const CscMatrix& a = model_of(problem).problem.matrix;
    copy_out(a.start, column_starts);
    copy_out(a.index, row_indices);
    copy_out(a.value, values);
  });
}

int32_t linprog_problem_has_basis(const linprog_problem* problem) {
  return static_cast<int32_t>(problem != nullptr && problem->model.start_basis);
}

linprog_status linprog_problem_get_basis(const linprog_problem* problem, int8_t* variables,
                                         int8_t* rows) {
  return guarded([&] {
    const std::optional<Basis>& basis = outline_of(problem).start_basis;
    if (!basis) refuse("the problem has no start basis");
    copy_out(basis->columns, variables);
    copy_out(basis->rows, rows);
  });
}

}  // extern "C"
}  // namespace linprog::core
