#include "analysis/ranging.h"

#include <utility>

#include "model/error.h"
#include "presolve/workspace/interval.h"
#include "scaling/scaling.h"
#include "simplex/shared/simplex_run.h"
#include "simplex/simplex.h"
#include "solve/repairs.h"
#include "solve/stage.h"

namespace linprog::core {
namespace {

// A smaller entry of the scaled tableau is rounding error, and sets no limit.
constexpr double kLeastTableauEntry = 1e-10;

// Narrows the changes so that change * rate stays within `room`, which is widened to hold 0.
void limit_changes(Interval& changes, double rate, Interval room) {
  if (std::abs(rate) < kLeastTableauEntry) return;
  const Interval allowed = Interval{std::min(room.lower, 0.0), std::max(room.upper, 0.0)} / rate;
  changes = {std::max(changes.lower, allowed.lower), std::min(changes.upper, allowed.upper)};
}

// The changes of the basic costs must keep the sign of each reduced cost.
Interval cost_range(SimplexRun& run, Index j) {
  Tableau& tableau = run.tableau();
  Interval changes;
  const auto keep_sign = [&](Index k, double rate) {
    const double reduced = tableau.reduced_costs()[k];
    const Moves moves = tableau.moves()[k];
    limit_changes(
        changes, rate,
        {(moves & kUp) != 0 ? -reduced : -kInfinity, (moves & kDown) != 0 ? -reduced : kInfinity});
  };
  if (tableau.is_basic(j)) {
    PivotWork& work = run.work();
    tableau.solve_row(tableau.position(j), work.inverse_row);
    tableau.price(work.inverse_row, work.row);
    work.row.for_each([&](Index k) { keep_sign(k, -work.row[k]); });
  } else {
    keep_sign(j, 1);
  }
  const double cost = tableau.stated().cost[j];
  return changes + Interval{cost, cost};
}

// The values of a nonbasic variable that keep the basic ones within their bounds.
Interval value_range(SimplexRun& run, Index j) {
  Tableau& tableau = run.tableau();
  const BasicVariables& basics = tableau.basics();
  SparseVector& column = run.work().column;
  tableau.solve_column(j, column);
  Interval changes;
  for (const Index p : column.nonzeros()) {
    limit_changes(changes, -column[p],
                  {basics.lower[p] - basics.value[p], basics.upper[p] - basics.value[p]});
  }
  return changes + Interval{tableau.value(j), tableau.value(j)};
}

struct BoundRanges {
  Interval lower, upper;
};

// A bound that does not hold the variable can come as near as its value.
BoundRanges bound_ranges(SimplexRun& run, Index j) {
  const Tableau& tableau = run.tableau();
  const Interval bounds{tableau.stated().lower[j], tableau.stated().upper[j]};
  const double value = bounds.clamp(tableau.value(j));
  if (bounds.is_point()) {
    const Interval both = tableau.is_basic(j) ? bounds : value_range(run, j);
    return {both, both};
  }
  BoundRanges ranges{{-kInfinity, value}, {value, kInfinity}};
  if (tableau.moves()[j] == kUp) {
    ranges.lower = value_range(run, j);
    ranges.lower.upper = std::min(ranges.lower.upper, bounds.upper);
  } else if (tableau.moves()[j] == kDown) {
    ranges.upper = value_range(run, j);
    ranges.upper.lower = std::max(ranges.upper.lower, bounds.lower);
  }
  return ranges;
}

// Adding to 0.0 turns a negative zero into a plain one.
void append(Intervals& intervals, Interval range) {
  intervals.from.push_back(0.0 + range.lower);
  intervals.to.push_back(0.0 + range.upper);
}

Ranging measure_ranges(SimplexRun& run, const Scaling& scaling, double sense, Monitor& monitor) {
  const Tableau& tableau = run.tableau();
  Ranging ranging;
  ranging.basis = tableau.basis();
  for (Index j = 0; j < tableau.columns(); ++j) {
    monitor.poll("ranging");
    const double unit = scaling.column[j];
    append(ranging.cost, cost_range(run, j) / (sense * scaling.objective * unit));
    const BoundRanges ranges = bound_ranges(run, j);
    append(ranging.lower, ranges.lower * unit);
    append(ranging.upper, ranges.upper * unit);
  }
  for (Index i = 0; i < tableau.rows(); ++i) {
    monitor.poll("ranging");
    const BoundRanges of_slack = bound_ranges(run, tableau.columns() + i);  // the negated activity
    append(ranging.row_lower, of_slack.upper / -scaling.row[i]);
    append(ranging.row_upper, of_slack.lower / -scaling.row[i]);
  }
  return ranging;
}

// The result's point in the form that crossover takes.
Solution scaled_optimum(const Model& model, const Result& result, const Scaling& scaling) {
  Solution point;
  point.x = result.x.value_or(Vector());
  point.y = result.shadow_prices.value_or(Vector());
  for (double& multiplier : point.y) multiplier *= model.sense();
  scaling.scale(point);
  return point;
}

Basis find_optimal_basis(const Model& model, const Result& result, const Scaling& scaling,
                         Monitor& monitor) {
  const auto from_result = [&](const Reduced& whole, const Plan& plan, Monitor&) {
    const Stage stage(whole, scaling, plan);
    return stage.judge(
        result.basis ? solve_dual_simplex(stage.problem(), plan.settings, monitor, &*result.basis)
                     : cross_over(stage.problem(), scaled_optimum(model, result, scaling),
                                  plan.settings, monitor));
  };
  const Plan plan{.settings = {}, .presolve = PresolveLevel::off};
  Solution solution =
      find_answer(model.problem, plan, from_result, repairs_for(plan), monitor).solution;
  if (is_limit(solution.outcome)) throw Stopped{solution.outcome};
  if (solution.outcome != Outcome::optimal || !solution.basis) {
    throw Error(ErrorKind::argument,
                "ranging found no optimal basis; the result must be that of this very problem");
  }
  return std::move(*solution.basis);
}

}  // namespace

Ranging compute_ranging(const Model& model, const Options& options, const Result& result) {
  if (result.exitflag != ExitFlag::optimal) {
    throw Error(ErrorKind::argument, "ranging needs an optimal result, one with the exitflag 1");
  }
  Options silent = options;
  silent.display = Display::off;
  Monitor monitor(silent);
  const Scaling scaling = choose_scaling(model.problem);
  const Problem scaled = scaling.apply(model.problem);
  try {
    Tableau tableau(scaled);
    tableau.set_basis(find_optimal_basis(model, result, scaling, monitor));
    SimplexRun run(tableau, {}, monitor, scaled.offset);
    run.begin_phase("ranging");
    run.rebuild();
    return measure_ranges(run, scaling, model.sense(), monitor);
  } catch (const Stopped& stopped) {
    throw Error(ErrorKind::limit, stopped.outcome == Outcome::time_limit
                                      ? "ranging did not finish within MaxTime"
                                      : "ranging was stopped by the progress callback");
  }
}

}  // namespace linprog::core
