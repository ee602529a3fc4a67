#include "solve/warm_state.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "simplex/shared/pushes.h"

namespace linprog::core {
namespace {

constexpr Index kNewLine = -1;

// Where each row (or column) stood in the earlier problem.
Indices trace_origins(const Keys& keys, Index count, const Keys& earlier_keys,
                      Index earlier_count) {
  const auto key_at = [](const Keys& from, Index k) { return from.empty() ? k : from[k]; };
  Indices origins(count, kNewLine);
  for (Index k = 0, earlier = 0; k < count; ++k) {
    while (earlier < earlier_count && key_at(earlier_keys, earlier) < key_at(keys, k)) ++earlier;
    if (earlier < earlier_count && key_at(earlier_keys, earlier) == key_at(keys, k)) {
      origins[k] = earlier;
    }
  }
  return origins;
}

template <class Item>
std::vector<Item> carry_over(const std::vector<Item>& earlier, const Indices& origins,
                             Item if_new) {
  std::vector<Item> items(origins.size(), if_new);
  for (size_t k = 0; k < origins.size(); ++k) {
    if (origins[k] != kNewLine) items[k] = earlier[origins[k]];
  }
  return items;
}

// The earlier factors stay, but for new rows and for columns that they no longer suit.
Scaling extend_scaling(const Scaling& earlier, const CscMatrix& a, const Indices& row_origins,
                       const Indices& column_origins) {
  constexpr double kTolerableSize = 16;
  Scaling scaling{carry_over(earlier.row, row_origins, 1.0),
                  carry_over(earlier.column, column_origins, 1.0)};
  const auto first_new =
      static_cast<Index>(std::ranges::find(row_origins, kNewLine) - row_origins.begin());
  Vector largest_in_row(a.rows - first_new);
  for (Index j = 0; first_new < a.rows && j < a.columns(); ++j) {
    for (Index k = a.start[j + 1]; k-- > a.start[j] && a.index[k] >= first_new;) {
      double& largest = largest_in_row[a.index[k] - first_new];
      largest = std::max(largest, std::abs(a.value[k]) * scaling.column[j]);
    }
  }
  for (Index i = first_new; i < a.rows; ++i) {
    const double largest = largest_in_row[i - first_new];
    if (row_origins[i] == kNewLine && largest > 0)
      scaling.row[i] = nearest_power_of_two(1 / largest);
  }
  for (Index j = 0; j < a.columns(); ++j) {
    double largest = 0;
    for (Index k = a.start[j]; k < a.start[j + 1]; ++k) {
      largest = std::max(largest, std::abs(a.value[k]) * scaling.row[a.index[k]]);
    }
    const double size = largest * scaling.column[j];
    if (size > kTolerableSize || (size > 0 && size < 1 / kTolerableSize)) {
      scaling.column[j] = nearest_power_of_two(1 / largest);
    }
  }
  return scaling;
}

// Where each row and column of a model stood in an earlier result.
struct Origins {
  Indices rows, columns;

  Origins(const Model& model, const Result& earlier)
      : rows(trace_origins(model.row_keys, model.problem.rows(), earlier.row_keys, earlier.rows)),
        columns(trace_origins(model.column_keys, model.problem.columns(), earlier.column_keys,
                              earlier.columns)) {}

  Basis carry(const Basis& basis) const {
    return {carry_over(basis.columns, columns, BasisStatus::at_lower),
            carry_over(basis.rows, rows, BasisStatus::basic)};
  }

  Indices by_variable(const Result& earlier) const {
    Indices variables = columns;
    variables.reserve(columns.size() + rows.size());
    for (const Index i : rows) variables.push_back(i == kNewLine ? kNewLine : earlier.columns + i);
    return variables;
  }
};

Vector scaled_values(const Result& earlier, const Origins& origins, const Scaling& scaling) {
  if (!earlier.x || !earlier.row_activity) return {};
  Vector values = carry_over(*earlier.x, origins.columns, kNaN);
  for (size_t j = 0; j < values.size(); ++j) values[j] /= scaling.column[j];
  values.reserve(values.size() + origins.rows.size());
  for (size_t i = 0; i < origins.rows.size(); ++i) {
    const Index origin = origins.rows[i];
    values.push_back(origin == kNewLine ? kNaN : -(*earlier.row_activity)[origin] * scaling.row[i]);
  }
  return values;
}

Vector scaled_multipliers(const Result& earlier, const Origins& origins, const Scaling& scaling,
                          double sense) {
  if (!earlier.shadow_prices) return {};
  Vector y = carry_over(*earlier.shadow_prices, origins.rows, 0.0);
  for (size_t i = 0; i < y.size(); ++i) y[i] *= sense * scaling.objective / scaling.row[i];
  return y;
}

WarmStart start_at(const Standpoint& earlier, const Problem& problem) {
  WarmStart start{earlier.matrix, earlier.matrix->lend_tableau()};
  start.live->go_to(earlier.checkpoint);
  start.live->restate(problem);
  return start;
}

WarmStart start_anew(const Problem& problem, Scaling scaling, const Basis& basis) {
  auto matrix = std::make_shared<const ScaledMatrix>(problem.matrix, std::move(scaling));
  WarmStart start{matrix, matrix->make_tableau()};
  start.live->restate(problem);
  start.live->tableau().set_basis(basis);
  return start;
}

WarmStart start_with_other_matrix(const Model& model, const Result& earlier, const Basis* given,
                                  const Standpoint& last) {
  const Problem& problem = model.problem;
  const Origins origins(model, earlier);
  if (last.matrix) last.matrix->drop_idle_tableau();
  Scaling scaling = last.matrix ? extend_scaling(last.matrix->scaling(), problem.matrix,
                                                 origins.rows, origins.columns)
                                : choose_scaling(problem);
  WarmStart start = start_anew(problem, std::move(scaling),
                               given != nullptr ? *given : origins.carry(*earlier.basis));
  Tableau& tableau = start.live->tableau();
  if (last.matrix) {
    tableau.inherit(*last.checkpoint, last.matrix->scaled(), origins.by_variable(earlier));
  }
  if (given != nullptr) return start;
  start.values = scaled_values(earlier, origins, start.live->scaling());
  if (size_of(tableau.basic()) < tableau.rows()) {
    start.multipliers = scaled_multipliers(earlier, origins, start.live->scaling(), model.sense());
  }
  return start;
}

// Slacks have taken the places of deleted basic columns. The earlier multipliers are still
// feasible, and pushing those of the slacks to zero finds the columns that keep them so.
void mend_reduced_costs(SimplexRun& run, const Vector& y, Index first_slack_position) {
  Tableau& tableau = run.tableau();
  for (Index j = 0; j < tableau.variables(); ++j) {
    tableau.set_reduced_cost(j,
                             tableau.stated().cost[j] - tableau.matrix().column_dot(j, y.data()));
  }
  push_reduced_costs(run, {tableau.basic().begin() + first_slack_position, tableau.basic().end()});
}

}  // namespace

void WarmStart::approach_earlier_point(SimplexRun& run) const {
  Tableau& tableau = run.tableau();
  const Index offered = size_of(tableau.basic());
  if (!tableau.has_factors()) run.refactorize();
  if (!multipliers.empty()) mend_reduced_costs(run, multipliers, offered);
  const Terms& terms = tableau.terms();
  for (Index j = 0; j < size_of(values); ++j) {
    if (tableau.is_basic(j)) continue;
    const double x = values[j], rounding = run.primal_tolerance() * (1 + std::abs(x));
    if (!(std::abs(x - tableau.value(j)) > rounding)) continue;
    const bool is_inside = std::min(x - terms.lower[j], terms.upper[j] - x) > rounding;
    is_inside ? tableau.hold(j, x) : tableau.place(j, terms.upper[j] - x < x - terms.lower[j]);
  }
  tableau.keep_point();
}

Standpoint WarmStart::finish() {
  Standpoint reached{matrix, live->checkpoint()};
  matrix->take_back(std::move(live));
  return reached;
}

WarmStart WarmState::start_for(const Model& model, const Result& earlier, const Basis* basis,
                               Monitor& monitor) {
  const Problem& problem = model.problem;
  WarmState bare;
  WarmState& state = earlier.warm_state ? *earlier.warm_state : bare;
  const Standpoint& last = state.last_;
  const bool has_same_lines =
      problem.rows() == earlier.rows && problem.columns() == earlier.columns &&
      model.row_keys == earlier.row_keys && model.column_keys == earlier.column_keys;
  if ((has_same_lines || basis != nullptr) && last.matrix &&
      last.matrix->stands_for(problem.matrix)) {
    WarmStart start = start_at(last, problem);
    if (basis == nullptr && state.was_repaired_) basis = &*earlier.basis;
    if (basis != nullptr) start.live->tableau().change_basis(*basis);
    return start;
  }
  if (!has_same_lines || basis != nullptr || last.matrix) {
    return start_with_other_matrix(model, earlier, basis, last);
  }
  WarmStart start = start_at(state.seed_for(problem, *earlier.basis, monitor), problem);
  start.live->tableau().place_nonbasic(*earlier.basis);
  start.values = scaled_values(earlier, Origins(model, earlier), start.live->scaling());
  return start;
}

// A seed depends on the matrix and the basis alone, so no re-solve can tell which one came first.
Standpoint WarmState::seed_for(const Problem& problem, const Basis& basis, Monitor& monitor) {
  {
    const std::scoped_lock lock(seed_mutex_);
    if (seed_.matrix && seed_.matrix->stands_for(problem.matrix)) return seed_;
  }
  const Vector by_column(problem.columns()), by_row(problem.rows());
  const Problem bare{problem.matrix, by_column, by_column, by_column, by_row, by_row};
  WarmStart start = start_anew(bare, choose_scaling(bare), basis);
  SimplexRun(start.live->tableau(), {}, monitor, 0, &start.live->space()).rebuild();
  Standpoint seed = start.finish();
  const std::scoped_lock lock(seed_mutex_);
  seed_ = seed;
  return seed;
}

}  // namespace linprog::core
