// OsiLinprogSolverInterface: making one, and stating, changing and inspecting its problem.
#include <algorithm>
#include <numeric>

#include "CoinPackedVector.hpp"
#include "OsiColCut.hpp"
#include "OsiLinprogSolverInterface.hpp"
#include "OsiRowCut.hpp"
#include "state.h"

namespace linprog {
namespace {

using Positions = std::vector<std::int64_t>;

template <class T>
void erase_at(std::vector<T>& items, const Positions& sorted) {
  auto next = sorted.begin();
  std::size_t kept = 0;
  for (std::int64_t k = 0; k < std::ssize(items); ++k) {
    if (next != sorted.end() && *next == k) {
      ++next;
    } else {
      items[kept++] = items[k];
    }
  }
  items.resize(kept);
}

Positions sorted_once(int count, const int* indices) {
  Positions sorted(indices, indices + count);
  std::ranges::sort(sorted);
  sorted.erase(std::unique(sorted.begin(), sorted.end()), sorted.end());
  return sorted;
}

Positions indices_of(const CoinPackedVectorBase& entries) {
  return {entries.getIndices(), entries.getIndices() + entries.getNumElements()};
}

std::span<const double> values_of(const CoinPackedVectorBase& entries) {
  return detail::span_of(entries.getElements(), entries.getNumElements());
}

double item_or(const double* items, int k, double absent) {
  return items == nullptr ? absent : items[k];
}

// A CoinPackedMatrix may hold rows or columns, and may have gaps between them.
Matrix matrix_of(const CoinPackedMatrix& a) {
  Positions major, minor;
  std::vector<double> values;
  for (int line = 0; line < a.getMajorDim(); ++line) {
    for (CoinBigIndex k = a.getVectorFirst(line); k < a.getVectorLast(line); ++k) {
      major.push_back(line);
      minor.push_back(a.getIndices()[k]);
      values.push_back(a.getElements()[k]);
    }
  }
  if (a.isColOrdered()) std::swap(major, minor);
  return Matrix::triplets(a.getNumRows(), a.getNumCols(), std::move(major), std::move(minor),
                          std::move(values));
}

CoinPackedMatrix packed(int columns, int rows, const CoinBigIndex* starts, const int* indices,
                        const double* values) {
  const std::vector<CoinBigIndex> no_entries(starts == nullptr ? columns + 1 : 0);
  if (starts == nullptr) starts = no_entries.data();
  return {true, rows, columns, starts[columns], values, indices, starts, nullptr};
}

template <class... Arrays>
void free_all(CoinPackedMatrix*& matrix, Arrays*&... arrays) {
  delete std::exchange(matrix, nullptr);
  (delete[] std::exchange(arrays, nullptr), ...);
}

}  // namespace

void OsiAxis::append(double new_lower, double new_upper, std::int8_t new_status) {
  lower.push_back(new_lower);
  upper.push_back(new_upper);
  value.push_back(std::max(new_lower, std::min(0.0, new_upper)));
  price.push_back(0);
  status.push_back(new_status);
}

void OsiAxis::erase(const Positions& sorted) {
  for (std::vector<double>* numbers : {&lower, &upper, &value, &price}) erase_at(*numbers, sorted);
  erase_at(status, sorted);
}

}  // namespace linprog

using linprog::in_osi;
using linprog::OsiState;

OsiLinprogSolverInterface::OsiLinprogSolverInterface() { OsiLinprogSolverInterface::reset(); }

OsiLinprogSolverInterface::OsiLinprogSolverInterface(const OsiLinprogSolverInterface& other)
    : OsiSolverInterface(other), state_(std::make_unique<OsiState>(*other.state_)) {}

OsiLinprogSolverInterface& OsiLinprogSolverInterface::operator=(
    const OsiLinprogSolverInterface& other) {
  if (this == &other) return *this;
  OsiSolverInterface::operator=(other);
  state_ = std::make_unique<OsiState>(*other.state_);
  return *this;
}

OsiLinprogSolverInterface::~OsiLinprogSolverInterface() = default;

OsiSolverInterface* OsiLinprogSolverInterface::clone(bool copyData) const {
  return copyData ? new OsiLinprogSolverInterface(*this) : new OsiLinprogSolverInterface;
}

void OsiLinprogSolverInterface::reset() {
  setInitialData();
  state_ = std::make_unique<OsiState>();
  OsiSolverInterface::setStrParam(OsiSolverName, "linprog");
  OsiSolverInterface::setDblParam(OsiPrimalTolerance, 1e-7);
  OsiSolverInterface::setDblParam(OsiDualTolerance, 1e-7);
}

int OsiLinprogSolverInterface::getNumCols() const { return state_->columns.size(); }
int OsiLinprogSolverInterface::getNumRows() const { return state_->rows.size(); }

CoinBigIndex OsiLinprogSolverInterface::getNumElements() const {
  return static_cast<CoinBigIndex>(state_->problem.num_nonzeros());
}

const double* OsiLinprogSolverInterface::getColLower() const {
  return state_->columns.lower.data();
}
const double* OsiLinprogSolverInterface::getColUpper() const {
  return state_->columns.upper.data();
}
const double* OsiLinprogSolverInterface::getRowLower() const { return state_->rows.lower.data(); }
const double* OsiLinprogSolverInterface::getRowUpper() const { return state_->rows.upper.data(); }
const double* OsiLinprogSolverInterface::getObjCoefficients() const { return state_->costs.data(); }
double OsiLinprogSolverInterface::getObjSense() const {
  return state_->problem.maximize() ? -1 : 1;
}
bool OsiLinprogSolverInterface::isContinuous(int column) const {
  return state_->is_integer[column] == 0;
}

void OsiLinprogSolverInterface::describeRows() const {
  OsiState& state = *state_;
  if (state.are_rows_described) return;
  state.senses.resize(getNumRows());
  state.sides.resize(getNumRows());
  state.ranges.resize(getNumRows());
  for (int i = 0; i < getNumRows(); ++i) {
    convertBoundToSense(state.rows.lower[i], state.rows.upper[i], state.senses[i], state.sides[i],
                        state.ranges[i]);
  }
  state.are_rows_described = true;
}

const char* OsiLinprogSolverInterface::getRowSense() const {
  describeRows();
  return state_->senses.data();
}

const double* OsiLinprogSolverInterface::getRightHandSide() const {
  describeRows();
  return state_->sides.data();
}

const double* OsiLinprogSolverInterface::getRowRange() const {
  describeRows();
  return state_->ranges.data();
}

const CoinPackedMatrix* OsiLinprogSolverInterface::getMatrixByCol() const {
  if (state_->by_column) return state_->by_column.get();
  std::vector<std::int64_t> all(getNumCols());
  std::iota(all.begin(), all.end(), 0);
  const linprog::Lines a = in_osi("getMatrixByCol", [&] { return state_->problem.columns(all); });
  const std::vector<CoinBigIndex> starts(a.starts.begin(), a.starts.end());
  const std::vector<int> rows(a.indices.begin(), a.indices.end());
  state_->by_column =
      std::make_shared<CoinPackedMatrix>(true, getNumRows(), getNumCols(), starts.back(),
                                         a.values.data(), rows.data(), starts.data(), nullptr);
  return state_->by_column.get();
}

const CoinPackedMatrix* OsiLinprogSolverInterface::getMatrixByRow() const {
  if (!state_->by_row) {
    auto by_row = std::make_shared<CoinPackedMatrix>();
    by_row->setExtraGap(0);
    by_row->reverseOrderedCopyOf(*getMatrixByCol());
    state_->by_row = std::move(by_row);
  }
  return state_->by_row.get();
}

void OsiLinprogSolverInterface::writeMps(const char* name, const char* extension,
                                         double sense) const {
  const std::string path = *extension == '\0' ? name : std::string(name) + "." + extension;
  constexpr int kFullPrecision = 1, kEntriesPerLine = 2;
  if (writeMpsNative(path.c_str(), nullptr, nullptr, kFullPrecision, kEntriesPerLine, sense) != 0) {
    throw CoinError("cannot write " + path, "writeMps", "OsiLinprogSolverInterface");
  }
}

void OsiLinprogSolverInterface::setObjCoeff(int column, double cost) {
  in_osi("setObjCoeff", [&] { state_->problem.change_cost(column, cost); });
  state_->costs[column] = cost;
}

void OsiLinprogSolverInterface::setObjSense(double sense) {
  state_->problem.set_maximize(sense < 0);
}

void OsiLinprogSolverInterface::setColLower(int column, double lower) {
  setColBounds(column, lower, state_->columns.upper.at(column));
}

void OsiLinprogSolverInterface::setColUpper(int column, double upper) {
  setColBounds(column, state_->columns.lower.at(column), upper);
}

void OsiLinprogSolverInterface::setColBounds(int column, double lower, double upper) {
  linprog::OsiAxis& columns = state_->columns;
  if (columns.lower.at(column) == lower && columns.upper[column] == upper) return;
  in_osi("setColBounds", [&] { state_->problem.change_bounds(column, lower, upper); });
  columns.lower[column] = lower;
  columns.upper[column] = upper;
}

void OsiLinprogSolverInterface::setRowLower(int row, double lower) {
  setRowBounds(row, lower, state_->rows.upper.at(row));
}

void OsiLinprogSolverInterface::setRowUpper(int row, double upper) {
  setRowBounds(row, state_->rows.lower.at(row), upper);
}

void OsiLinprogSolverInterface::setRowBounds(int row, double lower, double upper) {
  OsiState& state = *state_;
  in_osi("setRowBounds", [&] { state.problem.change_row_sides(row, lower, upper); });
  state.rows.lower[row] = lower;
  state.rows.upper[row] = upper;
  if (state.are_rows_described) {
    convertBoundToSense(lower, upper, state.senses[row], state.sides[row], state.ranges[row]);
  }
}

void OsiLinprogSolverInterface::setRowType(int row, char sense, double side, double range) {
  double lower = 0, upper = 0;
  convertSenseToBound(sense, side, range, lower, upper);
  setRowBounds(row, lower, upper);
}

// The base class keeps them, and would not notice.
void OsiLinprogSolverInterface::forgetColumnTypes() {
  delete[] std::exchange(columnType_, nullptr);
}

void OsiLinprogSolverInterface::setContinuous(int column) {
  state_->is_integer.at(column) = 0;
  forgetColumnTypes();
}

void OsiLinprogSolverInterface::setInteger(int column) {
  state_->is_integer.at(column) = 1;
  forgetColumnTypes();
}

void OsiLinprogSolverInterface::addCol(const CoinPackedVectorBase& entries, double lower,
                                       double upper, double cost) {
  OsiState& state = *state_;
  in_osi("addCol", [&] {
    state.problem.add_variable(cost, linprog::indices_of(entries), linprog::values_of(entries),
                               lower, upper);
  });
  state.columns.append(lower, upper, linprog::resting_status(lower, upper));
  state.costs.push_back(cost);
  state.is_integer.push_back(0);
  state.note_new_shape();
  forgetColumnTypes();
}

void OsiLinprogSolverInterface::addRow(const CoinPackedVectorBase& entries, double lower,
                                       double upper) {
  OsiState& state = *state_;
  in_osi("addRow", [&] {
    state.problem.add_row(linprog::indices_of(entries), linprog::values_of(entries), lower, upper);
  });
  state.rows.append(lower, upper, LINPROG_BASIC);
  state.rows.value.back() = entries.dotProduct(getColSolution());
  state.note_new_shape();
}

void OsiLinprogSolverInterface::addRow(const CoinPackedVectorBase& entries, char sense, double side,
                                       double range) {
  double lower = 0, upper = 0;
  convertSenseToBound(sense, side, range, lower, upper);
  addRow(entries, lower, upper);
}

void OsiLinprogSolverInterface::deleteCols(int count, const int* columns) {
  if (count == 0) return;
  OsiState& state = *state_;
  const auto sorted = linprog::sorted_once(count, columns);
  in_osi("deleteCols", [&] { state.problem.delete_variables(sorted); });
  for (auto j = sorted.rbegin(); j != sorted.rend(); ++j) deleteColNames(static_cast<int>(*j), 1);
  state.columns.erase(sorted);
  linprog::erase_at(state.costs, sorted);
  linprog::erase_at(state.is_integer, sorted);
  state.note_new_shape();
  forgetColumnTypes();
}

void OsiLinprogSolverInterface::deleteRows(int count, const int* rows) {
  if (count == 0) return;
  const auto sorted = linprog::sorted_once(count, rows);
  in_osi("deleteRows", [&] { state_->problem.delete_rows(sorted); });
  for (auto i = sorted.rbegin(); i != sorted.rend(); ++i) deleteRowNames(static_cast<int>(*i), 1);
  state_->rows.erase(sorted);
  state_->note_new_shape();
}

void OsiLinprogSolverInterface::applyRowCut(const OsiRowCut& cut) {
  addRow(cut.row(), cut.lb(), cut.ub());
}

void OsiLinprogSolverInterface::applyColCut(const OsiColCut& cut) {
  for (int k = 0; k < cut.lbs().getNumElements(); ++k) {
    const int j = cut.lbs().getIndices()[k];
    setColLower(j, std::max(cut.lbs().getElements()[k], getColLower()[j]));
  }
  for (int k = 0; k < cut.ubs().getNumElements(); ++k) {
    const int j = cut.ubs().getIndices()[k];
    setColUpper(j, std::min(cut.ubs().getElements()[k], getColUpper()[j]));
  }
}

void OsiLinprogSolverInterface::loadProblem(const CoinPackedMatrix& matrix, const double* lower,
                                            const double* upper, const double* costs,
                                            const double* rowLower, const double* rowUpper) {
  using linprog::item_or;
  auto state = std::make_unique<OsiState>();
  for (int j = 0; j < matrix.getNumCols(); ++j) {
    const double from = item_or(lower, j, 0), to = item_or(upper, j, getInfinity());
    state->columns.append(from, to, linprog::resting_status(from, to));
    state->costs.push_back(item_or(costs, j, 0));
  }
  state->is_integer.resize(matrix.getNumCols());
  for (int i = 0; i < matrix.getNumRows(); ++i) {
    state->rows.append(item_or(rowLower, i, -getInfinity()), item_or(rowUpper, i, getInfinity()),
                       LINPROG_BASIC);
  }
  in_osi("loadProblem", [&] {
    state->problem = linprog::Problem(state->costs);
    state->problem.set_bounds(state->columns.lower, state->columns.upper)
        .set_rows(linprog::matrix_of(matrix), state->rows.lower, state->rows.upper)
        .set_maximize(state_->problem.maximize());
  });
  state->columns.price = state->costs;
  if (matrix.getNumRows() > 0) matrix.times(state->columns.value.data(), state->rows.value.data());
  state_ = std::move(state);
  forgetColumnTypes();
}

void OsiLinprogSolverInterface::loadProblem(const CoinPackedMatrix& matrix, const double* lower,
                                            const double* upper, const double* costs,
                                            const char* senses, const double* sides,
                                            const double* ranges) {
  std::vector<double> rowLower(matrix.getNumRows()), rowUpper(matrix.getNumRows());
  for (int i = 0; i < matrix.getNumRows(); ++i) {
    convertSenseToBound(senses == nullptr ? 'G' : senses[i], linprog::item_or(sides, i, 0),
                        linprog::item_or(ranges, i, 0), rowLower[i], rowUpper[i]);
  }
  loadProblem(matrix, lower, upper, costs, rowLower.data(), rowUpper.data());
}

void OsiLinprogSolverInterface::loadProblem(int columns, int rows, const CoinBigIndex* starts,
                                            const int* indices, const double* values,
                                            const double* lower, const double* upper,
                                            const double* costs, const double* rowLower,
                                            const double* rowUpper) {
  loadProblem(linprog::packed(columns, rows, starts, indices, values), lower, upper, costs,
              rowLower, rowUpper);
}

void OsiLinprogSolverInterface::loadProblem(int columns, int rows, const CoinBigIndex* starts,
                                            const int* indices, const double* values,
                                            const double* lower, const double* upper,
                                            const double* costs, const char* senses,
                                            const double* sides, const double* ranges) {
  loadProblem(linprog::packed(columns, rows, starts, indices, values), lower, upper, costs, senses,
              sides, ranges);
}

void OsiLinprogSolverInterface::assignProblem(CoinPackedMatrix*& matrix, double*& lower,
                                              double*& upper, double*& costs, double*& rowLower,
                                              double*& rowUpper) {
  loadProblem(*matrix, lower, upper, costs, rowLower, rowUpper);
  linprog::free_all(matrix, lower, upper, costs, rowLower, rowUpper);
}

void OsiLinprogSolverInterface::assignProblem(CoinPackedMatrix*& matrix, double*& lower,
                                              double*& upper, double*& costs, char*& senses,
                                              double*& sides, double*& ranges) {
  loadProblem(*matrix, lower, upper, costs, senses, sides, ranges);
  linprog::free_all(matrix, lower, upper, costs, senses, sides, ranges);
}
