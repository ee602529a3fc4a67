#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "model/model.h"

namespace linprog::core {

// In the caller's signs: f + A'ineqlin + Aeq'eqlin - lower + upper = 0.
struct Multipliers {
  Vector lower, upper, ineqlin, eqlin;
};

enum class ExitFlag : std::int32_t {
  optimal = 1,
  limit = 0,
  interrupted = -1,
  infeasible = -2,
  unbounded = -3,
  not_a_number = -4,
  both_infeasible = -5,
  stalled = -7,
};

// The parts of an exact answer, in the order of linprog.h.
enum class ExactPart {
  objective,
  x,
  shadow_prices,
  reduced_costs,
  farkas_rows,
  farkas_variables,
  ray
};
inline constexpr std::size_t kExactParts = 7;

// The scaling and factors that a later solve may take over.
class WarmState;

// The answer as the caller sees it.
struct Result {
  ExitFlag exitflag = ExitFlag::stalled;
  double fval = kNaN;
  std::optional<Vector> x, row_activity, ray;
  std::optional<Multipliers> lambda, farkas;
  std::optional<Vector> shadow_prices, reduced_costs;  // the change of fval per unit
  std::optional<Vector> farkas_by_row;  // farkas.ineqlin and farkas.eqlin, in the order of the rows
  std::optional<Basis> basis;
  double dual_bound = kNaN;  // no feasible point has a better fval

  std::int64_t iterations = 0, cg_iterations = 0, crossover_iterations = 0;
  double seconds = kNaN;  // not serialized, so that the same answer gives the same bytes
  double constraint_violation = kNaN, first_order_optimality = kNaN;
  std::string algorithm, message;

  double objective_error = kNaN;     // an estimate of how far fval is from the optimum
  std::string precision = "double";  // what the answer needed
  // In the exact modes, a list for each ExactPart. That of a part which is absent is empty.
  std::vector<std::vector<std::string>> fractions;

  Index rows = 0, columns = 0;
  Keys column_keys, row_keys;
  std::shared_ptr<WarmState> warm_state;
};

}  // namespace linprog::core
