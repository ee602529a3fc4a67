#include "solve/warm_state.h"

#include <algorithm>
#include <cmath>
#include <utility>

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
  Vector largest_in_row(a.rows);
  for (Index j = 0; j < a.columns(); ++j) {
    for (Index k = a.start[j]; k < a.start[j + 1]; ++k) {
      double& largest = largest_in_row[a.index[k]];
      largest = std::max(largest, std::abs(a.value[k]) * scaling.column[j]);
    }
  }
  for (Index i = 0; i < a.rows; ++i) {
    if (row_origins[i] == kNewLine && largest_in_row[i] > 0) {
      scaling.row[i] = nearest_power_of_two(1 / largest_in_row[i]);
    }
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

ScaledTableau tableau_of(const Problem& problem, Scaling scaling, const Basis& basis) {
  Tableau tableau(scaling.apply(problem));
  tableau.set_basis(basis);
  return {std::make_shared<CscMatrix>(problem.matrix), std::move(scaling), std::move(tableau)};
}

// `start` was made for the same matrix.
ScaledTableau with_terms_of(const Problem& problem, ScaledTableau start) {
  start.scaling.objective = objective_factor(problem.cost, start.scaling.column);
  // Not `.matrix = {}`: GCC 12 would destroy that twice if a later copy ran out of memory.
  start.tableau.restate(start.scaling.apply({.matrix = CscMatrix(),
                                             .cost = problem.cost,
                                             .lower = problem.lower,
                                             .upper = problem.upper,
                                             .row_lower = problem.row_lower,
                                             .row_upper = problem.row_upper}));
  return start;
}

}  // namespace

ScaledTableau WarmState::start_for(const Model& model, const Result& earlier, Monitor& monitor) {
  const Problem& problem = model.problem;
  if (problem.rows() == earlier.rows && problem.columns() == earlier.columns &&
      model.row_keys == earlier.row_keys && model.column_keys == earlier.column_keys) {
    if (!last_) {
      ScaledTableau start = with_terms_of(problem, *seed_for(problem, *earlier.basis, monitor));
      start.tableau.place_nonbasic(*earlier.basis);
      return start;
    }
    if (*last_->unscaled_matrix == problem.matrix) return with_terms_of(problem, *last_);
  }

  const Indices rows =
      trace_origins(model.row_keys, problem.rows(), earlier.row_keys, earlier.rows);
  Indices columns =
      trace_origins(model.column_keys, problem.columns(), earlier.column_keys, earlier.columns);
  const Basis basis{carry_over(earlier.basis->columns, columns, BasisStatus::at_lower),
                    carry_over(earlier.basis->rows, rows, BasisStatus::basic)};
  if (!last_) return tableau_of(problem, choose_scaling(problem), basis);

  Scaling scaling = extend_scaling(last_->scaling, problem.matrix, rows, columns);
  scaling.objective = objective_factor(problem.cost, scaling.column);
  ScaledTableau start = tableau_of(problem, std::move(scaling), basis);
  Indices variables = std::move(columns);
  for (const Index i : rows) variables.push_back(i == kNewLine ? kNewLine : earlier.columns + i);
  start.tableau.inherit(last_->tableau, variables);
  return start;
}

// A seed depends on the matrix and the basis alone, so no re-solve can tell which one came first.
std::shared_ptr<const ScaledTableau> WarmState::seed_for(const Problem& problem, const Basis& basis,
                                                         Monitor& monitor) {
  {
    const std::scoped_lock lock(seed_mutex_);
    if (seed_ && *seed_->unscaled_matrix == problem.matrix) return seed_;
  }
  const Vector by_column(problem.columns()), by_row(problem.rows());
  const Problem bare{problem.matrix, by_column, by_column, by_column, by_row, by_row};
  auto seed = std::make_shared<ScaledTableau>(tableau_of(bare, choose_scaling(bare), basis));
  FactorWorkspace workspace;
  seed->tableau.factorize({.poll = [&] { monitor.poll("dual-simplex"); }}, workspace);
  const std::scoped_lock lock(seed_mutex_);
  seed_ = std::move(seed);
  return seed_;
}

}  // namespace linprog::core
