// linprog.h: precision.
#include "handles.h"
#include "io/result/check_result.h"

namespace linprog::core {
extern "C" {

double linprog_result_objective_error(const linprog_result* result) {
  return result == nullptr ? kNaN : result->result.objective_error;
}

const char* linprog_result_precision(const linprog_result* result) {
  return result == nullptr ? "" : result->result.precision.c_str();
}

const char* const* linprog_result_fractions(const linprog_result* result, int32_t part) {
  if (result == nullptr || part < 0 || part >= size_of(result->fractions)) return nullptr;
  const std::vector<const char*>& list = result->fractions[part];
  return list.front() == nullptr ? nullptr : list.data();
}

linprog_status linprog_problem_check_result(const linprog_problem* problem, const char* path) {
  return guarded_arithmetic([&] { check_result(model_of(problem), required(path, "path")); });
}

}  // extern "C"
}  // namespace linprog::core
