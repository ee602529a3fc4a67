#include "analysis/basis_solver.h"

#include <algorithm>
#include <new>

namespace linprog::core {
namespace {

WarmStart factorized_start(const Model& model, const Result& result, const Basis* basis) {
  Monitor never_stops;
  WarmStart start = WarmState::start_for(model, result, basis, never_stops);
  SimplexRun(start.live->tableau(), {}, never_stops, 0, &start.live->space()).refactorize();
  return start;
}

}  // namespace

BasisSolver::BasisSolver(const Model& model, const Result& result, const Basis* basis)
    : start_(factorized_start(model, result, basis)),
      live_(*start_.live),
      tableau_(live_.tableau()),
      work_(start_.live->space().pivot.column) {}

BasisSolver::~BasisSolver() {
  try {
    start_.matrix->take_back(std::move(start_.live));
  } catch (const std::bad_alloc&) {  // the next re-solve makes a new tableau
  }
}

void BasisSolver::tableau_row(Index position, double* of_columns, double* of_slacks) {
  tableau_.solve_row(position, work_);
  const double unit = live_.unit_of(basic()[position]);
  const auto entry = [&](Index j) {
    if (tableau_.is_basic(j)) return tableau_.position(j) == position ? 1.0 : 0.0;
    return tableau_.matrix().column_dot(j, work_.value.data()) * unit / live_.unit_of(j);
  };
  for (Index j = 0; of_columns != nullptr && j < columns(); ++j) of_columns[j] = entry(j);
  for (Index i = 0; of_slacks != nullptr && i < rows(); ++i) of_slacks[i] = entry(columns() + i);
}

void BasisSolver::tableau_column(Index variable, double* entries) {
  std::fill_n(entries, rows(), 0.0);
  if (tableau_.is_basic(variable)) {
    entries[tableau_.position(variable)] = 1;
    return;
  }
  tableau_.solve_column(variable, work_);
  for (const Index p : work_.nonzeros())
    entries[p] = work_[p] * live_.unit_of(basic()[p]) / live_.unit_of(variable);
}

}  // namespace linprog::core
