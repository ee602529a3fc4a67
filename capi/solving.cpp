// linprog.h: solving.
#include <memory>

#include "arguments.h"
#include "handles.h"
#include "solve/solve.h"

namespace linprog::core {

extern "C" {

linprog_status linprog_solve(const linprog_problem* problem, const linprog_options* options,
                             linprog_result** out) {
  return guarded_arithmetic([&] {
    required(out, "out");
    const InUse held(problem, "problem");
    Result result = solve(model_of(problem), options_for_call(options));
    *out = new linprog_result(std::move(result));
  });
}

linprog_status linprog_solve_again(const linprog_problem* problem, const linprog_options* options,
                                   const linprog_result* earlier, linprog_result** out) {
  return guarded_arithmetic([&] {
    required(out, "out");
    const InUse held(problem, "problem");
    const EarlierResult start(earlier);
    *out =
        new linprog_result(solve_again(model_of(problem), options_for_call(options), start.get()));
  });
}

linprog_status linprog_solve_from_basis(const linprog_problem* problem,
                                        const linprog_options* options,
                                        const linprog_result* earlier, const int8_t* variables,
                                        const int8_t* rows, linprog_result** out) {
  return guarded_arithmetic([&] {
    required(out, "out");
    const InUse held(problem, "problem");
    const EarlierResult start(earlier);
    const Model& model = model_of(problem);
    Basis basis;
    basis.columns = copy_statuses(variables, model.problem.columns(), "variables");
    basis.rows = copy_statuses(rows, model.problem.rows(), "rows");
    *out = new linprog_result(solve_again(model, options_for_call(options), start.get(), &basis));
  });
}

linprog_status linprog_solve_from_point(const linprog_problem* problem,
                                        const linprog_options* options, const double* x,
                                        const double* shadow_prices, linprog_result** out) {
  return guarded_arithmetic([&] {
    required(out, "out");
    const InUse held(problem, "problem");
    const Model& model = model_of(problem);
    const auto point = finite_values(x, model.problem.columns(), "x");
    const auto prices = finite_values(
        shadow_prices, shadow_prices == nullptr ? 0 : model.problem.rows(), "shadow_prices");
    *out = new linprog_result(solve_from_point(model, options_for_call(options),
                                               {point.begin(), point.end()},
                                               {prices.begin(), prices.end()}));
  });
}

linprog_status linprog_solve_dense(int64_t n, const double* f, int64_t m, const double* A,
                                   const double* b, int64_t meq, const double* Aeq,
                                   const double* beq, const double* lb, const double* ub,
                                   const linprog_options* options, linprog_result** out) {
  linprog_problem* problem = nullptr;
  linprog_status status = linprog_problem_create(n, f, &problem);
  const std::unique_ptr<linprog_problem> owner(problem);
  if (status == LINPROG_OK && m != 0) {
    status = linprog_problem_set_inequalities_dense(problem, m, LINPROG_ROW_MAJOR, A, b);
  }
  if (status == LINPROG_OK && meq != 0) {
    status = linprog_problem_set_equalities_dense(problem, meq, LINPROG_ROW_MAJOR, Aeq, beq);
  }
  if (status == LINPROG_OK) status = linprog_problem_set_bounds(problem, lb, ub);
  return status == LINPROG_OK ? linprog_solve(problem, options, out) : status;
}

}  // extern "C"
}  // namespace linprog::core
