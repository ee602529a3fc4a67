#include "first_order/working_lines.h"

#include <algorithm>
#include <cmath>

namespace linprog::core {
namespace {

// A line rests if its margin is this many times its own last change plus the usual one.
constexpr double kRestingChanges = 1.0;

// How far a line is from acting: not positive if it does act.
double row_margin(const Problem& problem, const MeasuredPoint& point, Index i) {
  if (point.y[i] != 0) return -kInfinity;
  return std::min(point.activity[i] - problem.row_lower[i],
                  problem.row_upper[i] - point.activity[i]);
}

double column_margin(const Problem& problem, const MeasuredPoint& point, Index j) {
  const double reduced = point.reduced_cost[j];
  return std::min(point.x[j] < problem.upper[j] ? reduced : kInfinity,
                  point.x[j] > problem.lower[j] ? -reduced : kInfinity);
}

template <class Margin>
std::vector<std::uint8_t> within_reach(const Vector& before, const Vector& now, Margin margin) {
  const Index count = size_of(now);
  double usual = 0;
  for (Index k = 0; k < count; ++k) usual += std::abs(now[k] - before[k]);
  usual /= std::max(count, 1);
  std::vector<std::uint8_t> acts(count);
  for (Index k = 0; k < count; ++k) {
    acts[k] = margin(k) <= kRestingChanges * (std::abs(now[k] - before[k]) + usual) ? 1 : 0;
  }
  return acts;
}

double share_of_entries(const CscMatrix& a, const std::vector<std::uint8_t>& works) {
  Index entries = 0;
  for (Index j = 0; j < a.columns(); ++j) entries += works[j] * (a.column_size(j) + 1);
  return (entries + 1.0) / (a.nonzeros() + a.columns() + 1.0);
}

}  // namespace

WorkingLines WorkingLines::likely_to_act(const TwoWayProblem& whole, const MeasuredPoint& before,
                                         const MeasuredPoint& now) {
  const Problem& problem = whole.problem;
  const auto row = [&](Index i) {
    return std::min(row_margin(problem, before, i), row_margin(problem, now, i));
  };
  const auto column = [&](Index j) {
    return before.x[j] == now.x[j] ? column_margin(problem, now, j) : -kInfinity;
  };
  return {within_reach(before.activity, now.activity, row),
          within_reach(before.reduced_cost, now.reduced_cost, column)};
}

bool WorkingLines::misses_a_line(const Problem& problem, const MeasuredPoint& point) const {
  for (Index i = 0; i < problem.rows(); ++i) {
    if (rows[i] == 0 && row_margin(problem, point, i) < 0) return true;
  }
  for (Index j = 0; j < problem.columns(); ++j) {
    if (columns[j] == 0 && column_margin(problem, point, j) < 0) return true;
  }
  return false;
}

void WorkingLines::include(const WorkingLines& others) {
  for (size_t i = 0; i < rows.size(); ++i) rows[i] |= others.rows[i];
  for (size_t j = 0; j < columns.size(); ++j) columns[j] |= others.columns[j];
}

double WorkingLines::share_of_work(const TwoWayProblem& whole) const {
  return share_of_entries(whole.by_rows, rows) * share_of_entries(whole.problem.matrix, columns);
}

}  // namespace linprog::core
