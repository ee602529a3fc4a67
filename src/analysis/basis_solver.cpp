// The tableau holds R [A I] C, where C has the unit of each variable. So inverse(B) is C_B times
// the inverse of its basis times R.
#include "analysis/basis_solver.h"

#include <algorithm>
#include <cmath>
#include <new>

#include "sparse/vector_ops.h"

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
      tableau_(start_.live->tableau()),
      scaling_(start_.live->scaling()),
      work_(start_.live->space().pivot.column) {}

BasisSolver::~BasisSolver() {
  try {
    start_.matrix->take_back(std::move(start_.live));
  } catch (const std::bad_alloc&) {  // the next re-solve makes a new tableau
  }
}

double BasisSolver::unit_of(Index variable) const {
  return variable < columns() ? scaling_.column[variable] : 1 / scaling_.row[variable - columns()];
}

// The solves drop what is negligible beside 1. Returns the power of two that was divided out.
double BasisSolver::normalize_work() {
  const double size = norm_inf(work_.value);
  const double scale = size > 0 ? std::ldexp(1.0, std::ilogb(size)) : 1;
  for (double& value : work_.value) value /= scale;
  work_.list_nonzeros();
  return scale;
}

void BasisSolver::solve(const double* b, double* x) {
  for (Index i = 0; i < rows(); ++i) work_.value[i] = b[i] * scaling_.row[i];
  const double scale = normalize_work();
  tableau_.factors().solve(work_);
  for (Index p = 0; p < rows(); ++p) x[p] = work_[p] * scale * unit_of(basic()[p]);
}

void BasisSolver::solve_transposed(const double* c, double* y) {
  for (Index p = 0; p < rows(); ++p) work_.value[p] = c[p] * unit_of(basic()[p]);
  const double scale = normalize_work();
  tableau_.factors().solve_transposed(work_);
  for (Index i = 0; i < rows(); ++i) y[i] = work_[i] * scale * scaling_.row[i];
}

void BasisSolver::tableau_row(Index position, double* of_columns, double* of_slacks) {
  tableau_.solve_row(position, work_);
  const double unit = unit_of(basic()[position]);
  const auto entry = [&](Index j) {
    if (tableau_.is_basic(j)) return tableau_.position(j) == position ? 1.0 : 0.0;
    return tableau_.matrix().column_dot(j, work_.value.data()) * unit / unit_of(j);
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
  for (const Index p : work_.nonzeros()) entries[p] = work_[p] * unit_of(basic()[p]) / unit_of(variable);
}

}  // namespace linprog::core
