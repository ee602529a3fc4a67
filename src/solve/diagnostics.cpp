#include "solve/diagnostics.h"

#include <algorithm>
#include <initializer_list>

#include <fmt/core.h>

namespace linprog::core {
namespace {

// With a wider spread, the products in a factorisation use up the digits of a double.
constexpr double kBadSpread = 1e9;

void describe_range(const char* what, std::initializer_list<const Vector*> arrays,
                    const Monitor& monitor) {
  double smallest = kInfinity;
  double largest = 0;
  for (const Vector* array : arrays) {
    for (const double value : *array) {
      if (value == 0 || std::isinf(value)) continue;
      smallest = std::min(smallest, std::abs(value));
      largest = std::max(largest, std::abs(value));
    }
  }
  if (largest == 0) return;
  monitor.log(fmt::format("Range of the {}: {:.1e} to {:.1e}", what, smallest, largest));
  if (largest > kBadSpread * smallest) {
    monitor.log(fmt::format("Warning: the {} are badly scaled; other units may help.", what));
  }
}

}  // namespace

void describe_problem(const Problem& problem, const Plan& plan, const Monitor& monitor) {
  if (!monitor.shows_diagnostics()) return;
  Index equalities = 0;
  for (Index i = 0; i < problem.rows(); ++i) equalities += problem.is_equality(i) ? 1 : 0;
  monitor.log(fmt::format("Problem: {} variables, {} inequalities, {} equalities, {} nonzeros",
                          problem.columns(), problem.rows() - equalities, equalities,
                          problem.matrix.nonzeros()));
  describe_range("matrix entries", {&problem.matrix.value}, monitor);
  describe_range("costs", {&problem.cost}, monitor);
  describe_range("right sides", {&problem.row_lower, &problem.row_upper}, monitor);
  describe_range("bounds", {&problem.lower, &problem.upper}, monitor);
  monitor.log(fmt::format("Algorithm: {}, with TolFun {:g} and TolCon {:g}",
                          algorithm_name(plan.algorithm), plan.settings.optimality_tolerance,
                          plan.settings.feasibility_tolerance));
}

void describe_presolve(const Problem& original, const Presolved& presolved,
                       const Monitor& monitor) {
  if (!monitor.shows_diagnostics()) return;
  if (presolved.finding) {
    monitor.log("Presolve found that there is no optimum.");
    return;
  }
  const Problem& left = presolved.problem;
  monitor.log(fmt::format(
      "Presolve removed {} rows and {} columns, and left {} rows, {} columns and {} nonzeros",
      original.rows() - left.rows(), original.columns() - left.columns(), left.rows(),
      left.columns(), left.matrix.nonzeros()));
}

}  // namespace linprog::core
