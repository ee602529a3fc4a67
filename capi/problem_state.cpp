// linprog.h: stating a problem, and its start basis.
#include <cmath>

#include "arguments.h"
#include "handles.h"
#include "model/model_edit.h"

namespace linprog::core {
namespace {

// A caller's right sides. Inequalities and equalities have only `upper`.
struct GivenSides {
  RowKind kind;
  const double *lower, *upper;
};

GivenSides at_most(const double* b) { return {RowKind::inequalities, nullptr, b}; }
GivenSides equal_to(const double* beq) { return {RowKind::equalities, nullptr, beq}; }
GivenSides between(const double* lower, const double* upper) {
  return {RowKind::all, lower, upper};
}

Vector copy_equality_sides(const double* beq, Index count) {
  const auto given = finite_values(beq, count, "beq");
  for (Index i = 0; i < count; ++i) {
    if (std::abs(given[i]) < kInfiniteBound) continue;
    refuse("beq[{}] is {}, which counts as infinite; expected a magnitude below 1e20", i, given[i]);
  }
  return {given.begin(), given.end()};
}

MatrixBlock with_sides(CscMatrix matrix, const GivenSides& sides) {
  const Index count = matrix.rows;
  if (sides.kind == RowKind::equalities) {
    Vector beq = copy_equality_sides(sides.upper, count);
    return {std::move(matrix), beq, std::move(beq)};
  }
  const bool is_b = sides.kind == RowKind::inequalities;
  if (is_b) checked_array(sides.upper, count, "b");
  return {std::move(matrix), copy_bounds(sides.lower, count, "lower", -kInfinity),
          copy_bounds(sides.upper, count, is_b ? "b" : "upper", kInfinity)};
}

// `read_matrix` is one of the matrix_from functions, and `arrays` are its arguments.
template <class Reader, class... Arrays>
linprog_status set_rows(linprog_problem* problem, std::int64_t m, const GivenSides& sides,
                        Reader read_matrix, Arrays... arrays) {
  return guarded([&] {
    EditableModel& target = editable(problem);
    const MatrixShape shape{sides.kind == RowKind::equalities ? "Aeq" : "A", checked_count(m, "m"),
                            target.model.problem.columns()};
    replace_rows(target, sides.kind, with_sides(read_matrix(shape, arrays...), sides));
  });
}

}  // namespace

extern "C" {

linprog_status linprog_problem_create(int64_t n, const double* f, linprog_problem** out) {
  return guarded([&] {
    required(out, "out");
    const auto costs = finite_values(f, checked_count(n, "n"), "f");
    EditableModel content;
    Problem& problem = content.model.problem;
    problem.cost.assign(costs.begin(), costs.end());
    problem.lower.assign(n, -kInfinity);
    problem.upper.assign(n, kInfinity);
    problem.matrix.start.assign(n + 1, 0);
    *out = new linprog_problem(std::move(content));
  });
}

linprog_status linprog_problem_copy(const linprog_problem* problem, linprog_problem** out) {
  return guarded([&] {
    required(out, "out");
    *out =
        look_at(problem, [](const EditableModel& content) { return new linprog_problem(content); });
  });
}

void linprog_problem_free(linprog_problem* problem) { release(problem); }

linprog_status linprog_problem_set_inequalities_csc(linprog_problem* problem, int64_t m,
                                                    const int64_t* column_starts,
                                                    const int64_t* row_indices,
                                                    const double* values, const double* b) {
  return set_rows(problem, m, at_most(b), matrix_from_csc, column_starts, row_indices, values);
}

linprog_status linprog_problem_set_inequalities_triplets(linprog_problem* problem, int64_t m,
                                                         int64_t count, const int64_t* row_indices,
                                                         const int64_t* column_indices,
                                                         const double* values, const double* b) {
  return set_rows(problem, m, at_most(b), matrix_from_triplets, count, row_indices, column_indices,
                  values);
}

linprog_status linprog_problem_set_inequalities_dense(linprog_problem* problem, int64_t m,
                                                      int32_t layout, const double* values,
                                                      const double* b) {
  return set_rows(problem, m, at_most(b), matrix_from_dense, layout, values);
}

linprog_status linprog_problem_set_equalities_csc(linprog_problem* problem, int64_t m,
                                                  const int64_t* column_starts,
                                                  const int64_t* row_indices, const double* values,
                                                  const double* beq) {
  return set_rows(problem, m, equal_to(beq), matrix_from_csc, column_starts, row_indices, values);
}

linprog_status linprog_problem_set_equalities_triplets(linprog_problem* problem, int64_t m,
                                                       int64_t count, const int64_t* row_indices,
                                                       const int64_t* column_indices,
                                                       const double* values, const double* beq) {
  return set_rows(problem, m, equal_to(beq), matrix_from_triplets, count, row_indices,
                  column_indices, values);
}

linprog_status linprog_problem_set_equalities_dense(linprog_problem* problem, int64_t m,
                                                    int32_t layout, const double* values,
                                                    const double* beq) {
  return set_rows(problem, m, equal_to(beq), matrix_from_dense, layout, values);
}

linprog_status linprog_problem_set_rows_csc(linprog_problem* problem, int64_t m,
                                            const int64_t* column_starts,
                                            const int64_t* row_indices, const double* values,
                                            const double* lower, const double* upper) {
  return set_rows(problem, m, between(lower, upper), matrix_from_csc, column_starts, row_indices,
                  values);
}

linprog_status linprog_problem_set_rows_triplets(linprog_problem* problem, int64_t m, int64_t count,
                                                 const int64_t* row_indices,
                                                 const int64_t* column_indices,
                                                 const double* values, const double* lower,
                                                 const double* upper) {
  return set_rows(problem, m, between(lower, upper), matrix_from_triplets, count, row_indices,
                  column_indices, values);
}

linprog_status linprog_problem_set_rows_dense(linprog_problem* problem, int64_t m, int32_t layout,
                                              const double* values, const double* lower,
                                              const double* upper) {
  return set_rows(problem, m, between(lower, upper), matrix_from_dense, layout, values);
}

linprog_status linprog_problem_set_bounds(linprog_problem* problem, const double* lb,
                                          const double* ub) {
  return guarded([&] {
    Problem& target = editable(problem).model.problem;
    const auto lower = optional_bounds(lb, target.columns(), "lb");
    const auto upper = optional_bounds(ub, target.columns(), "ub");
    for (Index j = 0; j < target.columns(); ++j) {
      target.lower[j] = lower.empty() ? -kInfinity : widen_bound(lower[j]);
      target.upper[j] = upper.empty() ? kInfinity : widen_bound(upper[j]);
    }
  });
}

linprog_status linprog_problem_set_x0(linprog_problem* problem, const double* x0) {
  return guarded([&] {
    Model& model = editable(problem).model;
    if (x0 == nullptr) return model.x0.reset();
    const auto given = finite_values(x0, model.problem.columns(), "x0");
    model.x0 = Vector(given.begin(), given.end());
  });
}

linprog_status linprog_problem_set_maximize(linprog_problem* problem, int32_t maximize) {
  return guarded([&] {
    Model& model = editable(problem).model;
    if (model.maximize == (maximize != 0)) return;
    model.maximize = !model.maximize;
    model.problem.offset = -model.problem.offset;
    for (double& cost : model.problem.cost) cost = -cost;
  });
}

linprog_status linprog_problem_set_constant(linprog_problem* problem, double constant) {
  return guarded([&] {
    Model& model = editable(problem).model;
    if (!std::isfinite(constant)) refuse("constant is {}; expected a finite number", constant);
    model.problem.offset = model.sense() * constant;
  });
}

linprog_status linprog_problem_set_basis(linprog_problem* problem, const int8_t* variables,
                                         const int8_t* rows) {
  return guarded([&] {
    Model& model = editable(problem).model;
    if (variables == nullptr && rows == nullptr) return model.start_basis.reset();
    Basis basis;
    basis.columns = copy_statuses(variables, model.problem.columns(), "variables");
    basis.rows = copy_statuses(rows, model.problem.rows(), "rows");
    model.start_basis = std::move(basis);
  });
}

}  // extern "C"
}  // namespace linprog::core
