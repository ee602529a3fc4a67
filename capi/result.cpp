// linprog.h: results.
#include "handles.h"

namespace linprog::core {
namespace {

linprog_lambda lambda_view(const Multipliers& m) {
  return {size_of(m.lower),    size_of(m.ineqlin),    size_of(m.eqlin),   entries_of(m.lower),
          entries_of(m.upper), entries_of(m.ineqlin), entries_of(m.eqlin)};
}

const double* vector_of(const linprog_result* handle, std::optional<Vector> Result::*member) {
  return handle == nullptr ? nullptr : entries_or_null(handle->result.*member);
}

}  // namespace

linprog_basis view_of(const Basis& basis) {
  return {size_of(basis.columns), size_of(basis.rows), codes_of(basis.columns),
          codes_of(basis.rows)};
}

extern "C" {

int32_t linprog_result_exitflag(const linprog_result* result) {
  return result == nullptr ? 0 : static_cast<int32_t>(result->result.exitflag);
}

double linprog_result_fval(const linprog_result* result) {
  return result == nullptr ? kNaN : result->result.fval;
}

const double* linprog_result_x(const linprog_result* result) {
  return vector_of(result, &Result::x);
}

const linprog_output* linprog_result_output(const linprog_result* result) {
  static constexpr linprog_output kNoOutput{0, 0, kNaN, kNaN, "", ""};
  return result == nullptr ? &kNoOutput : &result->output;
}

const linprog_lambda* linprog_result_lambda(const linprog_result* result) {
  return result != nullptr && result->result.lambda ? &result->lambda : nullptr;
}

const linprog_lambda* linprog_result_farkas(const linprog_result* result) {
  return result != nullptr && result->result.farkas ? &result->farkas : nullptr;
}

const double* linprog_result_farkas_rows(const linprog_result* result) {
  return vector_of(result, &Result::farkas_by_row);
}

double linprog_result_dual_bound(const linprog_result* result) {
  return result == nullptr ? kNaN : result->result.dual_bound;
}

double linprog_result_seconds(const linprog_result* result) {
  return result == nullptr ? kNaN : result->result.seconds;
}

int64_t linprog_result_crossover_iterations(const linprog_result* result) {
  return result == nullptr ? 0 : result->result.crossover_iterations;
}

const double* linprog_result_ray(const linprog_result* result) {
  return vector_of(result, &Result::ray);
}

int64_t linprog_result_num_variables(const linprog_result* result) {
  return result == nullptr ? 0 : result->result.columns;
}

int64_t linprog_result_num_rows(const linprog_result* result) {
  return result == nullptr ? 0 : result->result.rows;
}

const double* linprog_result_row_activities(const linprog_result* result) {
  return vector_of(result, &Result::row_activity);
}

const double* linprog_result_shadow_prices(const linprog_result* result) {
  return vector_of(result, &Result::shadow_prices);
}

const double* linprog_result_reduced_costs(const linprog_result* result) {
  return vector_of(result, &Result::reduced_costs);
}

const linprog_basis* linprog_result_basis(const linprog_result* result) {
  return result != nullptr && result->result.basis ? &result->basis : nullptr;
}

void linprog_result_free(linprog_result* result) { release(result); }

}  // extern "C"
}  // namespace linprog::core

linprog_result::linprog_result(linprog::core::Result content)
    : result(std::move(content)), output{result.iterations,           result.cg_iterations,
                                         result.constraint_violation, result.first_order_optimality,
                                         result.algorithm.c_str(),    result.message.c_str()} {
  if (result.lambda) lambda = linprog::core::lambda_view(*result.lambda);
  if (result.farkas) farkas = linprog::core::lambda_view(*result.farkas);
  if (result.basis) basis = linprog::core::view_of(*result.basis);
  for (const auto& texts : result.fractions) {
    auto& list = fractions.emplace_back();
    for (const std::string& text : texts) list.push_back(text.c_str());
    list.push_back(nullptr);
  }
}
