// OsiLinprogSolverInterface: solves, their starts and their answers.
#include <algorithm>
#include <cmath>
#include <numeric>

#include "CoinWarmStartBasis.hpp"
#include "OsiLinprogSolverInterface.hpp"
#include "state.h"

namespace linprog {
namespace {

// Osi's default, and what its clients set for "no limit".
constexpr int kUnlimitedIterations = 9'999'999;

template <class T>
void copy_if_given(std::span<const T> given, std::vector<T>& target) {
  if (given.size() == target.size()) std::ranges::copy(given, target.begin());
}

// Setting an option looks up its name, which would be felt in a re-solve of a few microseconds.
void set_limits(OsiState& state, const std::array<double, 4>& limits) {
  constexpr std::array kNames{"MaxIter", "Cutoff", "TolCon", "TolFun"};
  for (std::size_t k = 0; k < limits.size(); ++k) {
    if (state.limits_in_options && limits[k] == (*state.limits_in_options)[k]) continue;
    std::isinf(limits[k]) ? state.options.set(kNames[k], "default")
                          : state.options.set(kNames[k], limits[k]);
  }
  state.limits_in_options = limits;
}

Result solve_from_start(const OsiState& state) {
  const std::optional<Result>& earlier = state.start.result;
  if (state.start.has_own_basis) {
    return state.problem.solve_from_basis({state.columns.status, state.rows.status},
                                          earlier ? &*earlier : nullptr, state.options);
  }
  return earlier ? state.problem.solve_again(*earlier, state.options)
                 : state.problem.solve(state.options);
}

// What the result does not have stays as it was.
void take_over(const Result& result, OsiState& state) {
  state.answer = result;
  state.tableau.reset();
  copy_if_given(result.x(), state.columns.value);
  copy_if_given(result.row_activities(), state.rows.value);
  copy_if_given(result.reduced_costs(), state.columns.price);
  copy_if_given(result.shadow_prices(), state.rows.price);
  if (const auto basis = result.basis()) {
    copy_if_given(basis->variables, state.columns.status);
    copy_if_given(basis->rows, state.rows.status);
    state.start = {result, false};
  }
}

bool has_exitflag(const OsiState& state, ExitFlag exitflag) {
  return state.answer && state.answer->exitflag() == exitflag;
}

// The caller frees it.
double* new_array(std::span<const double> values) {
  auto* const array = new double[values.size()];
  std::ranges::copy(values, array);
  return array;
}

}  // namespace
}  // namespace linprog

using linprog::ExitFlag;
using linprog::has_exitflag;
using linprog::OsiState;

void OsiLinprogSolverInterface::solve(int mostIterations) {
  OsiState& state = *state_;
  double limit = 0, offset = 0, primal_tolerance = 0, dual_tolerance = 0;
  getDblParam(OsiDualObjectiveLimit, limit);
  getDblParam(OsiObjOffset, offset);
  getDblParam(OsiPrimalTolerance, primal_tolerance);
  getDblParam(OsiDualTolerance, dual_tolerance);
  constexpr double kNoLimit = 1e30;
  const double cutoff = std::abs(limit) < kNoLimit ? limit + offset : linprog::inf;
  linprog::in_osi("solve", [&] {
    linprog::set_limits(
        state, {mostIterations < linprog::kUnlimitedIterations ? mostIterations : linprog::inf,
                cutoff, primal_tolerance, dual_tolerance});
    linprog::take_over(linprog::solve_from_start(state), state);
  });
  state.is_cut_off =
      std::isfinite(cutoff) && getObjSense() * (state.answer->dual_bound() - cutoff) > 0;
}

// A solve from a basis does not presolve.
void OsiLinprogSolverInterface::initialSolve() {
  bool wants_presolve = false;
  OsiHintStrength strength = OsiHintIgnore;
  getHintParam(OsiDoPresolveInInitial, wants_presolve, strength);
  if (!wants_presolve && strength != OsiHintIgnore && !state_->start.result)
    state_->start.has_own_basis = true;
  resolve();
}

void OsiLinprogSolverInterface::resolve() {
  int most = 0;
  getIntParam(OsiMaxNumIteration, most);
  solve(most);
}

void OsiLinprogSolverInterface::branchAndBound() {
  throw CoinError("linprog solves no integer programs; give this interface to a CbcModel",
                  "branchAndBound", "OsiLinprogSolverInterface");
}

void OsiLinprogSolverInterface::markHotStart() {
  state_->hot_start = state_->start;
  state_->hot_columns = state_->columns.status;
  state_->hot_rows = state_->rows.status;
}

void OsiLinprogSolverInterface::solveFromHotStart() {
  OsiState& state = *state_;
  if (std::ssize(state.hot_columns) == getNumCols() && std::ssize(state.hot_rows) == getNumRows()) {
    state.start = state.hot_start;
    state.columns.status = state.hot_columns;
    state.rows.status = state.hot_rows;
  }
  int most = 0;
  getIntParam(OsiMaxNumIterationHotStart, most);
  solve(most);
}

void OsiLinprogSolverInterface::unmarkHotStart() {
  state_->hot_start = {};
  state_->hot_columns.clear();
  state_->hot_rows.clear();
}

CoinWarmStart* OsiLinprogSolverInterface::getEmptyWarmStart() const {
  return new CoinWarmStartBasis;
}

CoinWarmStart* OsiLinprogSolverInterface::getWarmStart() const {
  using Status = CoinWarmStartBasis::Status;
  auto basis = std::make_unique<CoinWarmStartBasis>();
  basis->setSize(getNumCols(), getNumRows());
  for (int j = 0; j < state_->columns.size(); ++j) {
    basis->setStructStatus(
        j, static_cast<Status>(linprog::osi_status(state_->columns.status[j], false)));
  }
  for (int i = 0; i < state_->rows.size(); ++i) {
    basis->setArtifStatus(i,
                          static_cast<Status>(linprog::osi_status(state_->rows.status[i], true)));
  }
  return basis.release();
}

// Null keeps the present start, and an empty basis drops it. One that is too small is filled up.
bool OsiLinprogSolverInterface::setWarmStart(const CoinWarmStart* start) {
  if (start == nullptr) return true;
  const auto* basis = dynamic_cast<const CoinWarmStartBasis*>(start);
  if (basis == nullptr) return false;
  OsiState& state = *state_;
  bool differs = false;
  const auto set = [&](std::int8_t& status, std::int8_t given) {
    differs |= std::exchange(status, given) != given;
  };
  for (int j = 0; j < state.columns.size(); ++j) {
    set(state.columns.status[j],
        j < basis->getNumStructural()
            ? linprog::linprog_status_of(basis->getStructStatus(j), false)
            : linprog::resting_status(state.columns.lower[j], state.columns.upper[j]));
  }
  for (int i = 0; i < state.rows.size(); ++i) {
    set(state.rows.status[i], i < basis->getNumArtificial()
                                  ? linprog::linprog_status_of(basis->getArtifStatus(i), true)
                                  : std::int8_t{LINPROG_BASIC});
  }
  if (differs) state.tableau.reset();
  state.start.has_own_basis |= differs;
  if (basis->getNumStructural() + basis->getNumArtificial() == 0) state.start = {};
  return true;
}

bool OsiLinprogSolverInterface::isAbandoned() const {
  return has_exitflag(*state_, ExitFlag::stalled) || has_exitflag(*state_, ExitFlag::not_a_number);
}

bool OsiLinprogSolverInterface::isProvenOptimal() const {
  return has_exitflag(*state_, ExitFlag::optimal);
}

bool OsiLinprogSolverInterface::isProvenPrimalInfeasible() const {
  return has_exitflag(*state_, ExitFlag::infeasible) ||
         has_exitflag(*state_, ExitFlag::both_infeasible);
}

bool OsiLinprogSolverInterface::isProvenDualInfeasible() const {
  return has_exitflag(*state_, ExitFlag::unbounded) ||
         has_exitflag(*state_, ExitFlag::both_infeasible);
}

bool OsiLinprogSolverInterface::isDualObjectiveLimitReached() const {
  return state_->is_cut_off ||
         (isProvenOptimal() && OsiSolverInterface::isDualObjectiveLimitReached());
}

bool OsiLinprogSolverInterface::isIterationLimitReached() const {
  return has_exitflag(*state_, ExitFlag::limit) && !state_->is_cut_off;
}

int OsiLinprogSolverInterface::getIterationCount() const {
  return state_->answer ? static_cast<int>(state_->answer->output().iterations) : 0;
}

double OsiLinprogSolverInterface::getObjValue() const {
  double offset = 0;
  getDblParam(OsiObjOffset, offset);
  return std::transform_reduce(state_->costs.begin(), state_->costs.end(),
                               state_->columns.value.begin(), -offset);
}

const double* OsiLinprogSolverInterface::getColSolution() const {
  return state_->columns.value.data();
}
const double* OsiLinprogSolverInterface::getRowActivity() const {
  return state_->rows.value.data();
}
const double* OsiLinprogSolverInterface::getRowPrice() const { return state_->rows.price.data(); }
const double* OsiLinprogSolverInterface::getReducedCost() const {
  return state_->columns.price.data();
}

std::vector<double*> OsiLinprogSolverInterface::getDualRays(int maxNumRays, bool fullRay) const {
  const auto farkas = state_->answer ? state_->answer->farkas() : std::nullopt;
  if (maxNumRays < 1 || !farkas) return {};
  if (fullRay) takeBasicSolution();  // by which the caller tells the side of a basic column's entry
  const auto of_rows = state_->answer->farkas_rows();
  std::vector<double> ray(of_rows.begin(), of_rows.end());
  for (std::size_t j = 0; fullRay && j < farkas->lower.size(); ++j) {
    ray.push_back(farkas->lower[j] - farkas->upper[j]);
  }
  return {linprog::new_array(ray)};
}

std::vector<double*> OsiLinprogSolverInterface::getPrimalRays(int maxNumRays) const {
  if (maxNumRays < 1 || !isProvenDualInfeasible()) return {};
  return {linprog::new_array(state_->answer->ray())};
}

void OsiLinprogSolverInterface::setColSolution(const double* x) {
  if (x != getColSolution()) std::copy_n(x, getNumCols(), state_->columns.value.begin());
  if (getNumRows() > 0) getMatrixByCol()->times(getColSolution(), state_->rows.value.data());
}

void OsiLinprogSolverInterface::setRowPrice(const double* y) {
  if (y != getRowPrice()) std::copy_n(y, getNumRows(), state_->rows.price.begin());
  const CoinPackedMatrix& a = *getMatrixByCol();
  for (int j = 0; j < getNumCols(); ++j) {
    state_->columns.price[j] = state_->costs[j] - a.getVector(j).dotProduct(getRowPrice());
  }
}
