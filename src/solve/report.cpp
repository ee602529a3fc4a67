#include "solve/report.h"

#include <algorithm>
#include <utility>

#include "proof/feasible.h"
#include "proof/infeasible.h"
#include "proof/measurements.h"
#include "proof/optimal.h"
#include "proof/unbounded.h"
#include "solve/messages.h"
#include "solve/warm_state.h"
#include "sparse/vector_ops.h"

namespace linprog::core {
namespace {

Result blank_result(const Model& model, Algorithm algorithm) {
  Result result;
  result.algorithm = algorithm_name(algorithm);
  result.dual_bound = -model.sense() * kInfinity;
  result.rows = model.problem.rows();
  result.columns = model.problem.columns();
  result.row_keys = model.row_keys;
  result.column_keys = model.column_keys;
  return result;
}

// Adding to 0.0 turns a negative zero into a plain one.
Vector times(double factor, Vector values) {
  for (double& value : values) value = 0.0 + factor * value;
  return values;
}

ExitFlag exitflag_of(const Problem& problem, const Plan& plan, const Solution& solution) {
  switch (solution.outcome) {
    case Outcome::optimal: return ExitFlag::optimal;
    case Outcome::infeasible:
      return judge_ray(problem, solution.ray, {problem, plan.settings, false}) == Finding::proven
                 ? ExitFlag::both_infeasible
                 : ExitFlag::infeasible;
    case Outcome::unbounded: return ExitFlag::unbounded;
    case Outcome::iteration_limit:
    case Outcome::cutoff:
    case Outcome::time_limit: return ExitFlag::limit;
    case Outcome::interrupted: return ExitFlag::interrupted;
    case Outcome::not_a_number: return ExitFlag::not_a_number;
    case Outcome::stalled: break;
  }
  return ExitFlag::stalled;
}

void report_point(const Model& model, const Plan& plan, Solution& solution, Result& result) {
  const Problem& problem = model.problem;
  Measurements own;
  Measurements& measured = measurements_for(problem, solution, own);
  const PrimalErrors& primal = measured.primal(solution.x);
  result.fval = 0.0 + model.sense() * objective_of(problem, solution.x).minus(-problem.offset);
  result.constraint_violation = primal.absolute;
  const bool has_no_optimum =
      solution.outcome == Outcome::infeasible || solution.outcome == Outcome::unbounded;
  if (plan.multipliers && !has_no_optimum && size_of(solution.y) == problem.rows() &&
      all_finite(solution.y)) {
    const DualErrors& dual = measured.dual(solution.y, plan.settings.optimality_tolerance);
    result.first_order_optimality = std::max(dual.absolute, dual.complementarity);
    result.lambda = in_callers_signs(problem, dual.y, dual.z);
    result.shadow_prices = times(model.sense(), dual.y);
    result.reduced_costs = times(model.sense(), dual.z);
  }
  if (!has_no_optimum && solution.outcome != Outcome::optimal) {
    result.dual_bound = model.sense() * dual_bound(problem, solution.x, solution.y);
  }
  result.row_activity = primal.activity;
  result.x = times(1, std::move(solution.x));
}

// A caller who fixes variables at this answer would turn its noise into data. The other figures
// stay as they are, so nothing larger is touched.
void remove_rounding_noise(Vector& x, const NewValues& moves) {
  if (moves.empty()) return;
  const double noise = kRoundingNoise * norm_inf(x);
  const auto is_noise = [&](const auto& move) {
    return std::abs(x[move.first] - move.second) <= noise;
  };
  if (!std::all_of(moves.begin(), moves.end(), is_noise)) return;
  for (const auto& [j, value] : moves) x[j] = value + 0.0;
}

const char* precision_name(const Plan& plan, Arithmetic arithmetic) {
  if (arithmetic == Arithmetic::doubles) return "double";
  if (arithmetic == Arithmetic::refined) return "refined";
  if (!plan.is_exact()) return "rational";
  return plan.precision == Precision::exact ? "exact" : "exact-decimal";
}

}  // namespace

Multipliers in_callers_signs(const Problem& problem, const Vector& y, const Vector& z) {
  Multipliers multipliers{
      .lower = Vector(z.size()), .upper = Vector(z.size()), .ineqlin = {}, .eqlin = {}};
  for (size_t j = 0; j < z.size(); ++j) {
    multipliers.lower[j] = z[j] > 0 ? z[j] : 0;
    multipliers.upper[j] = z[j] > 0 ? 0 : std::abs(z[j]);
  }
  multipliers.ineqlin.reserve(y.size());
  multipliers.eqlin.reserve(y.size());
  for (Index i = 0; i < problem.rows(); ++i) {
    (problem.is_equality(i) ? multipliers.eqlin : multipliers.ineqlin).push_back(0.0 - y[i]);
  }
  return multipliers;
}

Result report(const Model& model, const Plan& plan, Answer answer) {
  const Problem& problem = model.problem;
  Solution& solution = answer.solution;
  Result result = blank_result(model, answer.algorithm);
  result.exitflag = exitflag_of(problem, plan, solution);
  result.message = exit_message(model, plan, answer, result.exitflag);
  result.iterations = solution.iterations;
  result.crossover_iterations = solution.crossover_iterations;
  result.basis = std::move(solution.basis);
  if (result.basis) result.warm_state = std::make_shared<WarmState>();

  const bool is_infeasible = solution.outcome == Outcome::infeasible;
  if (is_infeasible) {
    const FarkasProof proof = measure_farkas(problem, solution.farkas);
    result.farkas = in_callers_signs(problem, proof.y, proof.z);
    result.farkas_by_row = times(-1, proof.y);
    result.dual_bound = model.sense() * kInfinity;
  }
  if (result.exitflag == ExitFlag::unbounded || result.exitflag == ExitFlag::both_infeasible) {
    result.ray = clip_ray(problem, std::move(solution.ray));
  }
  if ((!is_infeasible || answer.minimizes_violation) && size_of(solution.x) == problem.columns() &&
      all_finite(solution.x)) {
    report_point(model, plan, solution, result);
  }
  if (answer.proven) result.precision = precision_name(plan, answer.arithmetic);
  if (solution.outcome == Outcome::optimal) {
    result.objective_error = answer.objective_error;
    if (result.x) remove_rounding_noise(*result.x, answer.tidy_x);
    if (!std::isnan(answer.objective)) result.fval = 0.0 + model.sense() * answer.objective;
  }
  return result;
}

std::optional<Result> report_crossed_bounds(const Model& model, const Plan& plan) {
  const Problem& problem = model.problem;
  if (!problem.has_crossed_ends()) return std::nullopt;
  const auto infeasible = [&](std::string message) {
    Result result = blank_result(model, plan.algorithm);
    result.exitflag = ExitFlag::infeasible;
    result.message = std::move(message);
    result.x = model.x0;
    result.dual_bound = model.sense() * kInfinity;
    if (plan.is_exact()) result.precision = precision_name(plan, Arithmetic::fractions);
    return result;
  };
  for (Index j = 0; j < problem.columns(); ++j) {
    if (!admits_no_value(problem.lower[j], problem.upper[j])) continue;
    Result result = infeasible(crossed_bounds_message(model, j));
    // An infinite bound carries no multiplier, so only finite ones make a certificate.
    if (std::isfinite(problem.lower[j] - problem.upper[j])) {
      Multipliers farkas =
          in_callers_signs(problem, Vector(problem.rows()), Vector(problem.columns()));
      farkas.lower[j] = farkas.upper[j] = 1;
      result.farkas = std::move(farkas);
      result.farkas_by_row = Vector(problem.rows());
    }
    return result;
  }
  for (Index i = 0; i < problem.rows(); ++i) {
    if (admits_no_value(problem.row_lower[i], problem.row_upper[i])) {
      return infeasible(crossed_sides_message(model, i));
    }
  }
  return std::nullopt;
}

}  // namespace linprog::core
