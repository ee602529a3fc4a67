// OsiLinprogSolverInterface: the basis and the tableau.
#include <algorithm>
#include <functional>

#include "OsiLinprogSolverInterface.hpp"
#include "state.h"

namespace linprog {
namespace {

// Calls use(tableau) for the basis from which the next solve would start.
void with_tableau(OsiState& state, const char* method, const auto& use) {
  in_osi(method, [&] {
    if (!state.tableau) {
      state.tableau.emplace(state.start.result && !state.start.has_own_basis
                                ? state.problem.tableau(*state.start.result)
                                : Problem(state.problem)
                                      .set_basis({state.columns.status, state.rows.status})
                                      .tableau());
    }
    use(*state.tableau);
  });
}

}  // namespace
}  // namespace linprog

using linprog::Tableau;
using linprog::with_tableau;
using linprog::detail::check;

void OsiLinprogSolverInterface::enableFactorization() const {
  with_tableau(*state_, "enableFactorization", [](Tableau&) {});
}

void OsiLinprogSolverInterface::disableFactorization() const { state_->tableau.reset(); }

bool OsiLinprogSolverInterface::basisIsAvailable() const {
  return isProvenOptimal() && state_->answer->basis() && !state_->start.has_own_basis;
}

void OsiLinprogSolverInterface::getBasisStatus(int* columns, int* rows) const {
  for (const std::int8_t status : state_->columns.status)
    *columns++ = linprog::osi_status(status, false);
  for (const std::int8_t status : state_->rows.status) *rows++ = linprog::osi_status(status, true);
}

int OsiLinprogSolverInterface::setBasisStatus(const int* columns, const int* rows) {
  for (std::int8_t& status : state_->columns.status)
    status = linprog::linprog_status_of(*columns++, false);
  for (std::int8_t& status : state_->rows.status)
    status = linprog::linprog_status_of(*rows++, true);
  state_->start.has_own_basis = true;
  solve(0);
  return isAbandoned() ? 1 : 0;
}

// An infeasible result has no point, so this computes that of its basis.
void OsiLinprogSolverInterface::takeBasicSolution() const {
  linprog::OsiAxis &columns = state_->columns, &rows = state_->rows;
  for (linprog::OsiAxis* axis : {&columns, &rows}) {
    for (int k = 0; k < axis->size(); ++k) {
      const std::int8_t status = axis->status[k];
      axis->value[k] = status == LINPROG_AT_LOWER   ? axis->lower[k]
                       : status == LINPROG_AT_UPPER ? axis->upper[k]
                                                    : 0;
    }
  }
  std::vector<double> missing(rows.size());
  getMatrixByCol()->times(columns.value.data(), missing.data());
  std::ranges::transform(rows.value, missing, missing.begin(), std::minus());
  with_tableau(*state_, "getDualRays", [&](Tableau& tableau) {
    const std::vector<double> values = tableau.solve(missing);
    const std::vector<std::int64_t> basic = tableau.basic();
    for (int p = 0; p < rows.size(); ++p) {
      if (basic[p] < columns.size()) columns.value[basic[p]] += values[p];
    }
  });
  getMatrixByCol()->times(columns.value.data(), rows.value.data());
}

void OsiLinprogSolverInterface::getBasics(int* variables) const {
  with_tableau(*state_, "getBasics", [&](Tableau& tableau) {
    for (const std::int64_t j : tableau.basic()) *variables++ = static_cast<int>(j);
  });
}

void OsiLinprogSolverInterface::getBInvARow(int position, double* ofColumns,
                                            double* ofSlacks) const {
  with_tableau(*state_, "getBInvARow", [&](Tableau& tableau) {
    check(linprog_tableau_get_row(tableau.handle(), position, ofColumns, ofSlacks));
  });
}

void OsiLinprogSolverInterface::getBInvRow(int position, double* values) const {
  getBInvARow(position, nullptr, values);
}

void OsiLinprogSolverInterface::getBInvACol(int column, double* values) const {
  with_tableau(*state_, "getBInvACol", [&](Tableau& tableau) {
    check(linprog_tableau_get_column(tableau.handle(), column, values));
  });
}

void OsiLinprogSolverInterface::getBInvCol(int row, double* values) const {
  getBInvACol(getNumCols() + row, values);
}

void OsiLinprogSolverInterface::getReducedGradient(double* reducedCosts, double* prices,
                                                   const double* costs) const {
  with_tableau(*state_, "getReducedGradient", [&](Tableau& tableau) {
    std::ranges::transform(tableau.basic(), prices,
                           [&](auto j) { return j < getNumCols() ? costs[j] : 0; });
    check(linprog_tableau_solve_transposed(tableau.handle(), prices, prices));
  });
  const CoinPackedMatrix& a = *getMatrixByCol();
  for (int j = 0; j < getNumCols(); ++j)
    reducedCosts[j] = costs[j] - a.getVector(j).dotProduct(prices);
}
