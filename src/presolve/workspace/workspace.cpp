#include "presolve/workspace/workspace.h"

#include <utility>

namespace linprog::core {
namespace {

// A row up to this length is read as often as it changes. Longer ones share an allowance, so that a
// row which every reduction touches cannot make the work quadratic.
constexpr Index kShortRow = 64;
constexpr std::int64_t kPassesPerRound = 6;

}  // namespace

Workspace::Workspace(const Problem& original, Monitor& monitor)
    : original_(original),
      monitor_(monitor),
      matrix_(original.matrix),
      activities_(original.rows()),
      offset_(original.offset),
      changed_rows_(original.rows()),
      changed_columns_(original.columns()),
      lines_left_(original.rows() + original.columns()) {
  rows_.reserve(original.rows());
  for (Index i = 0; i < original.rows(); ++i) {
    rows_.push_back({.sides = {original.row_lower[i], original.row_upper[i]}});
  }
  columns_.reserve(original.columns());
  for (Index j = 0; j < original.columns(); ++j) {
    columns_.push_back(
        {.bounds = {original.lower[j], original.upper[j]}, .cost = original.cost[j]});
  }
  undo_->original_rows = original.rows();
  undo_->original_columns = original.columns();
}

bool Workspace::afford_pass(Index i) {
  const Index length = matrix_.row_size(i);
  if (length <= kShortRow) return true;
  if (allowance_ < length) return false;
  allowance_ -= length;
  return true;
}

void Workspace::start_round() {
  monitor_.poll("presolve");
  allowance_ = kPassesPerRound * size();
  changed_rows_.flush();
  changed_columns_.flush();
}

void Workspace::refresh_activity(Index i) {
  if (!afford_pass(i)) {
    activities_[i] = Activity::unknown();
    return;
  }
  activities_[i] = Activity::of(row(i), [this](Index j) { return bounds(j); });
  rows_[i].activity_is_stale = false;
}

void Workspace::set_sides(Index i, Interval sides) {
  const Interval old = std::exchange(rows_[i].sides, sides);
  changed_rows_.touch(i, matrix_.row_size(i));
  const bool same_kind = std::isinf(old.lower) == std::isinf(sides.lower) &&
                         std::isinf(old.upper) == std::isinf(sides.upper) &&
                         old.is_point() == sides.is_point();
  if (same_kind) return;
  for (const LineEntry& entry : row(i)) touch_column(entry.index);
}

void Workspace::shift_sides(Index i, double term) {
  if (term == 0) return;
  Row& shifted = rows_[i];
  shifted.side_size = std::max(shifted.side_size, std::abs(term));
  for (double* side : {&shifted.sides.lower, &shifted.sides.upper}) {
    *side -= term;
    if (std::abs(*side) <= kRoundoff * shifted.side_size) *side = 0;
  }
}

void Workspace::set_bounds(Index j, Interval bounds) {
  columns_[j].bounds = bounds;
  changed_columns_.touch(j, bounds.is_point() ? 0 : matrix_.column_size(j));
  for (const LineEntry& entry : column(j)) touch_row(entry.index);
}

void Workspace::add_to_objective(double factor, Line entries, double side) {
  if (factor == 0) return;
  offset_ -= factor * side;
  for (const LineEntry& entry : entries) {
    columns_[entry.index].cost = sum_or_zero(cost(entry.index), factor * entry.value);
    touch_column(entry.index);
  }
}

void Workspace::add_to_row(Index i, double factor, Line entries, double side) {
  shift_sides(i, -factor * side);
  for (const LineEntry& entry : entries) matrix_.add(i, entry.index, factor * entry.value);
  touch_row(i);
}

void Workspace::add_column_to(Index target, Index j) {
  for (Index k = 0; k < matrix_.column_size(j); ++k) {
    const LineEntry entry = column(j)[k];  // an insertion may move the column
    matrix_.add(entry.index, target, entry.value);
  }
  columns_[target].cost += cost(j);
  touch_column(target);
  remove_column(j);
}

void Workspace::remove_row(Index i) {
  for (const LineEntry& entry : row(i)) touch_column(entry.index);
  matrix_.clear_row(i);
  rows_[i].removed = true;
  --lines_left_;
}

void Workspace::remove_column(Index j) {
  for (const LineEntry& entry : column(j)) touch_row(entry.index);
  matrix_.clear_column(j);
  columns_[j].removed = true;
  --lines_left_;
}

// Goes through the rows in order, which leaves each column sorted.
CscMatrix Workspace::remaining_matrix() const {
  CscMatrix remaining;
  remaining.rows = size_of(undo_->kept_rows);
  remaining.start.reserve(undo_->kept_columns.size() + 1);
  Indices next(columns());
  for (const Index j : undo_->kept_columns) {
    next[j] = remaining.start.back();
    remaining.start.push_back(next[j] + matrix_.column_size(j));
  }
  remaining.index.resize(remaining.nonzeros());
  remaining.value.resize(remaining.nonzeros());
  for (Index i = 0; i < remaining.rows; ++i) {
    for (const LineEntry& entry : row(undo_->kept_rows[i])) {
      const Index slot = next[entry.index]++;
      remaining.index[slot] = i;
      remaining.value[slot] = entry.value;
    }
  }
  return remaining;
}

Presolved Workspace::finish() {
  Presolved result;
  result.finding = std::move(finding);
  if (result.finding) return result;
  Problem& problem = result.problem;
  undo_->kept_rows.reserve(rows());
  for (Vector* values : {&problem.row_lower, &problem.row_upper}) values->reserve(rows());
  for (Index i = 0; i < rows(); ++i) {
    if (!has_row(i)) continue;
    undo_->kept_rows.push_back(i);
    problem.row_lower.push_back(sides(i).lower);
    problem.row_upper.push_back(sides(i).upper);
  }
  undo_->kept_columns.reserve(columns());
  for (Vector* values : {&problem.cost, &problem.lower, &problem.upper}) values->reserve(columns());
  for (Index j = 0; j < columns(); ++j) {
    if (!has_column(j)) continue;
    undo_->kept_columns.push_back(j);
    problem.cost.push_back(cost(j));
    problem.lower.push_back(bounds(j).lower);
    problem.upper.push_back(bounds(j).upper);
  }
  problem.matrix = remaining_matrix();
  problem.offset = offset_;
  result.undo = std::move(undo_);
  return result;
}

}  // namespace linprog::core
