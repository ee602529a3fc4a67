#include "proof/standard.h"

#include <cmath>

namespace linprog::core {
namespace {

constexpr double kLoosestDefault = 1e-6;
constexpr double kObjectiveAccuracy = 2e-7, kShareOfCost = 0.02;
// A crossover takes about a pivot for each row. Up to this many rows times entries, that is some
// hundredths of a second.
constexpr double kCheapCrossover = 2e8;

}  // namespace

Standard::Standard(const Problem& problem, const Settings& tolerances, bool has_basis)
    : constraint_tolerance(tolerances.feasibility_tolerance),
      optimality_tolerance(tolerances.optimality_tolerance) {
  const double crossover_work = static_cast<double>(problem.rows()) * problem.matrix.nonzeros();
  is_loosened = std::max(constraint_tolerance, optimality_tolerance) > kLoosestDefault;
  is_suspicious = !is_loosened && (has_basis || crossover_work <= kCheapCrossover);
}

double Standard::allowed_error(double objective, double largest_cost) const {
  const double share =
      is_loosened ? std::max(constraint_tolerance, optimality_tolerance) : kObjectiveAccuracy;
  // An optimum of 0 has no size of its own.
  const double floor =
      (is_suspicious ? kShareOfCost : 1) * (largest_cost > 0 ? std::min(1.0, largest_cost) : 1);
  return share * (std::abs(objective) + floor);
}

}  // namespace linprog::core
