// linprog.h: the tableau.
#include <algorithm>

#include "analysis/basis_solver.h"
#include "arguments.h"
#include "handles.h"

struct linprog_tableau : linprog::core::BasisSolver {
  using BasisSolver::BasisSolver;
};

namespace linprog::core {
namespace {

Index checked_index(std::int64_t index, const char* name, Index size) {
  if (index < 0 || index >= size) {
    refuse("{} is {}; expected at least 0 and less than {}", name, index, size);
  }
  return static_cast<Index>(index);
}

}  // namespace

extern "C" {

linprog_status linprog_tableau_create(const linprog_problem* problem, const linprog_result* result,
                                      linprog_tableau** out) {
  return guarded_arithmetic([&] {
    required(out, "out");
    const Model& model = model_of(problem);
    if (result == nullptr) {
      if (!model.start_basis) refuse("result is NULL, and the problem has no start basis");
      *out = new linprog_tableau(model, Result(), &*model.start_basis);
      return;
    }
    if (!result->result.basis) {
      refuse("the result has no basis; solve with a simplex method or Crossover=on");
    }
    *out = new linprog_tableau(model, result->result, nullptr);
  });
}

void linprog_tableau_free(linprog_tableau* tableau) { delete tableau; }

int64_t linprog_tableau_num_variables(const linprog_tableau* tableau) {
  return tableau == nullptr ? 0 : tableau->columns();
}

int64_t linprog_tableau_num_rows(const linprog_tableau* tableau) {
  return tableau == nullptr ? 0 : tableau->rows();
}

linprog_status linprog_tableau_get_basic(const linprog_tableau* tableau, int64_t* variables) {
  return guarded([&] {
    const Indices& basic = required(tableau, "tableau")->basic();
    std::ranges::copy(basic, checked_array(variables, size_of(basic), "variables").begin());
  });
}

linprog_status linprog_tableau_get_row(linprog_tableau* tableau, int64_t position,
                                       double* of_variables, double* of_slacks) {
  return guarded_arithmetic([&] {
    const Index rows = required(tableau, "tableau")->rows();
    tableau->tableau_row(checked_index(position, "position", rows), of_variables, of_slacks);
  });
}

linprog_status linprog_tableau_get_column(linprog_tableau* tableau, int64_t variable,
                                          double* values) {
  return guarded_arithmetic([&] {
    const Index rows = required(tableau, "tableau")->rows();
    tableau->tableau_column(checked_index(variable, "variable", tableau->columns() + rows),
                            checked_array(values, rows, "values").data());
  });
}

linprog_status linprog_tableau_solve(linprog_tableau* tableau, const double* b, double* x) {
  return guarded_arithmetic([&] {
    const Index rows = required(tableau, "tableau")->rows();
    tableau->solve(finite_values(b, rows, "b").data(), checked_array(x, rows, "x").data());
  });
}

linprog_status linprog_tableau_solve_transposed(linprog_tableau* tableau, const double* c,
                                                double* y) {
  return guarded_arithmetic([&] {
    const Index rows = required(tableau, "tableau")->rows();
    tableau->solve_transposed(finite_values(c, rows, "c").data(),
                              checked_array(y, rows, "y").data());
  });
}

}  // extern "C"
}  // namespace linprog::core
