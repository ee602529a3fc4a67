// linprog.h: looking at a problem.
#include <algorithm>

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

}  // namespace

extern "C" {

int64_t linprog_problem_num_variables(const linprog_problem* problem) {
  return problem == nullptr ? 0 : problem->model.problem.columns();
}

int64_t linprog_problem_num_rows(const linprog_problem* problem) {
  return problem == nullptr ? 0 : problem->model.problem.rows();
}

int64_t linprog_problem_num_nonzeros(const linprog_problem* problem) {
  return problem == nullptr ? 0 : problem->model.problem.matrix.nonzeros();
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
    const Model& model = model_of(problem);
    gather(model.problem.cost, select_variables(model.problem, count, indices), f, model.sense());
  });
}

linprog_status linprog_problem_get_bounds(const linprog_problem* problem, int64_t count,
                                          const int64_t* indices, double* lb, double* ub) {
  return guarded([&] {
    const Problem& source = model_of(problem).problem;
    const Selection columns = select_variables(source, count, indices);
    gather(source.lower, columns, lb);
    gather(source.upper, columns, ub);
  });
}

linprog_status linprog_problem_get_row_sides(const linprog_problem* problem, int64_t count,
                                             const int64_t* indices, double* lower, double* upper) {
  return guarded([&] {
    const Problem& source = model_of(problem).problem;
    const Selection rows = select_rows(source, count, indices);
    gather(source.row_lower, rows, lower);
    gather(source.row_upper, rows, upper);
  });
}

linprog_status linprog_problem_get_entries(const linprog_problem* problem, int64_t count,
                                           const int64_t* row_indices,
                                           const int64_t* column_indices, double* values) {
  return guarded([&] {
    const CscMatrix& a = model_of(problem).problem.matrix;
    const Places places = checked_places(count, row_indices, column_indices, a.rows, a.columns());
    for (Index k = 0; values != nullptr && k < count; ++k) {
      const Index position = find_entry(a, places.rows[k], places.columns[k]);
      values[k] = position < 0 ? 0 : a.value[position];
    }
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
    const std::optional<Basis>& basis = model_of(problem).start_basis;
    if (!basis) refuse("the problem has no start basis");
    copy_out(basis->columns, variables);
    copy_out(basis->rows, rows);
  });
}

}  // extern "C"
}  // namespace linprog::core
