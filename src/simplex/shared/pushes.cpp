#include "simplex/shared/pushes.h"

#include <cmath>

#include "simplex/shared/ratio_tests.h"

namespace linprog::core {
namespace {

// A push can do without any one pivot, so it takes only safe ones.
constexpr double kSmallestSafePivot = 1e-5;

bool try_to_push_reduced_cost(SimplexRun& run, Index j) {
  Tableau& tableau = run.tableau();
  PivotWork& work = run.work();
  if (!tableau.is_basic(j)) return true;
  const Index position = tableau.position(j);
  const double z = tableau.reduced_costs()[j], sign = z > 0 ? 1 : -1;
  tableau.solve_row(position, work.inverse_row);
  tableau.price(work.inverse_row, work.row);
  work.search.start(1, run.dual_tolerance() / 2);
  work.search.add(kOwnLimit, std::abs(z), 1);
  add_dual_breakpoints(tableau, work.row, sign, kSmallestSafePivot, false, work.search);
  const auto blocking = work.search.finish();
  if (!blocking) return false;

  const Index entering = blocking->id;
  if (entering != kOwnLimit) {
    const double pivot = tableau.solve_pivot(entering, work.column);
    if (!run.is_pivot_sound(work.row[entering], pivot)) return false;
    run.count_iteration();
    tableau.step_reduced_costs(sign * blocking->step, work.row);
    tableau.column_weights().weight.clear();
    tableau.exchange(position, entering, 0, pivot, tableau.value(j));
  } else {
    tableau.step_reduced_costs(z, work.row);
  }
  tableau.set_reduced_cost(j, z - sign * blocking->step);
  return true;
}

bool try_to_push_value(SimplexRun& run, Index j) {
  Tableau& tableau = run.tableau();
  PivotWork& work = run.work();
  if (tableau.is_basic(j)) return true;
  const double x = tableau.value(j);
  const double target = tableau.nearest_rest(j), sign = target > x ? 1 : -1;
  tableau.solve_column(j, work.column);
  work.search.start(1, run.primal_tolerance() / 2);
  work.search.add(kOwnLimit, std::abs(target - x), 1);
  add_primal_breakpoints(tableau, work.column, sign, kSmallestSafePivot, work.search);
  const auto blocking = work.search.finish();
  if (!blocking) return false;

  const double step = sign * blocking->step;
  if (blocking->id == kOwnLimit) {
    tableau.step_values(step, work.column);
    tableau.hold(j, target);
    return true;
  }
  const auto bound = BlockingBound::from_id(blocking->id);
  const double pivot = work.column[bound.position];
  tableau.solve_row(bound.position, work.inverse_row);
  const double from_row = tableau.matrix().column_dot(j, work.inverse_row.value.data());
  if (!run.is_pivot_sound(from_row, pivot)) return false;
  run.count_iteration();
  tableau.step_values(step, work.column);
  tableau.column_weights().weight.clear();
  tableau.exchange(bound.position, j, step, pivot, bound.value(tableau.basics()));
  return true;
}

void push_in_turn(SimplexRun& run, const Indices& variables, bool (*try_push)(SimplexRun&, Index)) {
  for (const Index j : variables) {
    run.count_step();
    if (run.factors_are_worn()) run.refactorize();
    if (try_push(run, j) || run.tableau().factors().updates() == 0) continue;
    run.refactorize();
    try_push(run, j);
  }
  if (run.factors_are_worn()) run.refactorize();
}

}  // namespace

void push_reduced_costs(SimplexRun& run, const Indices& variables) {
  push_in_turn(run, variables, try_to_push_reduced_cost);
}

void push_values(SimplexRun& run, const Indices& variables) {
  push_in_turn(run, variables, try_to_push_value);
}

}  // namespace linprog::core
