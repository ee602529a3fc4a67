// A variable that appears in one row only is a slack: the row's sides widen by its range. In an
// equation its cost is passed on to the row's other variables. In an inequality it must have none.
#include <algorithm>

#include "presolve/reductions/reductions.h"
#include "presolve/tools/locks.h"
#include "presolve/tools/split_sum.h"

namespace linprog::core {
namespace {

// An error in the row reaches the slack magnified by the ratio of their entries.
constexpr double kMaxSlackRatio = 1e4;

// A penalty that is passed on leaves an objective whose terms cancel. Larger terms than this would
// drown an optimum near zero in their rounding errors.
constexpr double kMaxPassedCost = 1e5;

struct SlackColumn {
  Index row, column;
  double value, cost;
  Interval sides, bounds;
  Line others;

  // The rest of the row is the sum of the whole row and -value * x.
  void undo_primal(PostsolvePoint& point) const {
    const Summand rest{dot(others, point.x), point.basis.rows[row]};
    const SplitSum split = split_sum(point, rest, sides, bounds * -value);
    point.x[column] = point.datum(bounds).clamp(split.second.value / -value);
    point.basis.columns[column] = oriented(split.second.status, -value);
    point.basis.rows[row] = split.first.status;
  }

  void undo_dual(PostsolvePoint& point) const {
    point.z[column] = -value * point.y[row];
    point.y[row] += point.datum(cost) / value;
    if (sides.is_point()) point.basis.rows[row] = end_for_sign(point.y[row]);
  }
};

bool can_pass_cost_on(const Workspace& work, const LineEntry& slack, double cost) {
  const double largest = largest_magnitude(work.row(slack.index));
  const double side = std::abs(work.sides(slack.index).lower);
  return largest <= kMaxSlackRatio * std::abs(slack.value) &&
         std::abs(cost / slack.value) * std::max(largest, side) <= kMaxPassedCost;
}

// While no cost favours an infinite bound, the dual simplex needs no first phase.
bool spoils_dual_feasibility(const Workspace& work, Index j, const LineEntry& slack) {
  const auto runs_away = [&](Index k, double cost) {
    return cost != 0 && std::isinf(cost > 0 ? work.bounds(k).lower : work.bounds(k).upper);
  };
  if (runs_away(j, work.cost(j))) return false;
  const double price = work.cost(j) / slack.value;
  return std::ranges::any_of(work.row(slack.index), [&](const LineEntry& entry) {
    const double cost = work.cost(entry.index);
    return entry.index != j && !runs_away(entry.index, cost) &&
           runs_away(entry.index, cost - price * entry.value);
  });
}

// If the row stops the variable before the bound that its cost favours does, the row is tight.
bool make_equation(Workspace& work, Index j, const LineEntry& slack) {
  const double direction = work.cost(j) > 0 ? -1 : 1;
  Interval bounds = work.bounds(j);
  const Interval implied =
      work.activity(slack.index).implied(work.sides(slack.index), slack.value, bounds);
  if (std::isinf(direction > 0 ? implied.upper : implied.lower)) return false;
  if (!(direction > 0 ? implies_upper(implied, bounds) : implies_lower(implied, bounds)))
    return false;
  (direction > 0 ? bounds.upper : bounds.lower) = direction * kInfinity;
  work.set_bounds(j, bounds);
  make_lock_tight(work, slack, direction);
  return true;
}

}  // namespace

void remove_slack_column(Workspace& work, Index j) {
  const LineEntry slack = work.column(j)[0];
  const Index i = slack.index;
  const double cost = work.cost(j);
  if (work.bounds(j).has_huge_end()) return;  // as a side, it would swamp the row
  if (cost != 0 && !work.sides(i).is_point() && !make_equation(work, j, slack)) return;
  if (!work.afford_pass(i) || (cost != 0 && !can_pass_cost_on(work, slack, cost))) return;
  if (cost != 0 && spoils_dual_feasibility(work, j, slack)) return;
  const SlackColumn record{.row = i,
                           .column = j,
                           .value = slack.value,
                           .cost = cost,
                           .sides = work.sides(i),
                           .bounds = work.bounds(j),
                           .others = work.undo().save(work.row(i), j)};
  work.undo().push(record);
  work.remove_column(j);
  work.add_to_objective(-cost / slack.value, record.others, record.sides.lower);
  work.set_sides(i, record.sides + record.bounds * -slack.value);
}

}  // namespace linprog::core
