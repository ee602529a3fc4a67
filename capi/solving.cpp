// linprog.h: solving.
#include <memory>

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
    std::optional<InUse<linprog_result>> held_earlier;
    if (earlier != nullptr) held_earlier.emplace(earlier, "earlier");
    const Result nothing;
    Result result = solve_again(model_of(problem), options_for_call(options),
                                earlier != nullptr ? earlier->result : nothing);
    *out = new linprog_result(std::move(result));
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
