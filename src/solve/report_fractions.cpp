#include "solve/report_fractions.h"

#include <utility>
#include "proof/exact/exact_problem.h"
#include "solve/report.h"

namespace linprog::core {

void report_fractions(const Model& model, const Plan& plan, const ExactSolution& exact,
                      Monitor& monitor, Result& result) {
  const ExactProblem problem(model.problem, exact.reading);
  result.fractions.resize(kExactParts);
  // Stores the texts, and returns the doubles.
  const auto store = [&](ExactPart part, Fractions values, bool negated) {
    values = negated_if(negated, std::move(values));
    result.fractions[static_cast<std::size_t>(part)] = values.texts([&] { monitor.poll("exact"); });
    return values.rounded();
  };
  if (exact.x) {
    const Fraction objective = problem.objective(*exact.x, true);
    result.fval = store(ExactPart::objective, {{objective.numerator}, objective.denominator},
                        model.maximize)[0];
    result.x = store(ExactPart::x, *exact.x, false);
    result.row_activity = problem.activities(*exact.x).rounded();
  }
  if (exact.y && plan.multipliers) {
    const Fractions z = problem.reduced_costs(*exact.y, true);
    result.lambda = in_callers_signs(model.problem, exact.y->rounded(), z.rounded());
    result.shadow_prices = store(ExactPart::shadow_prices, *exact.y, model.maximize);
    result.reduced_costs = store(ExactPart::reduced_costs, z, model.maximize);
  }
  if (exact.farkas) {
    const Fractions z = problem.reduced_costs(*exact.farkas, false);
    result.farkas = in_callers_signs(model.problem, exact.farkas->rounded(), z.rounded());
    result.farkas_by_row = store(ExactPart::farkas_rows, *exact.farkas, true);
    store(ExactPart::farkas_variables, z, true);
  }
  if (exact.ray) result.ray = store(ExactPart::ray, *exact.ray, false);
}

}  // namespace linprog::core
