#include "io/shared/model_builder.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "io/text/text.h"

namespace linprog::core {

Index ModelBuilder::add_row(std::string_view place) {
  count_item(place);
  problem().row_lower.push_back(-kInfinity);
  problem().row_upper.push_back(kInfinity);
  return size_of(problem().row_lower) - 1;
}

Index ModelBuilder::column_named(std::string_view name) {
  check_name(name);
  const auto [column, is_new] = columns_.insert(name);
  if (is_new) {
    count_item(name);
    problem().cost.push_back(0);
    problem().lower.push_back(0);
    problem().upper.push_back(kInfinity);
  }
  return column;
}

void ModelBuilder::add_entry(Entry entry, std::string_view place) {
  count_item(place);
  entries_.push_back(entry);
}

void ModelBuilder::mark_integer(Index column, std::string_view place) {
  notice(place, "integer variables are relaxed to continuous ones");
  model_.integer_marks.resize(problem().cost.size());
  model_.integer_marks[column] = 1;
}

void ModelBuilder::mark_semicontinuous(Index column, std::string_view place) {
  notice(place, "semi-continuous variables are relaxed: their bounds are widened to hold 0");
  semicontinuous_.push_back(column);
}

void ModelBuilder::drop_user_cut(std::string_view place) {
  notice(place,
         "user cuts are dropped: they hold for integer points, and are no part of the model");
}

void ModelBuilder::notice(std::string_view place, const char* message) {
  if (noticed_.insert(message).second) model_.notices.push_back(source_.locate(place, message));
}

void ModelBuilder::check_name(std::string_view name) const {
  if (name.size() <= kMaxNameLength) return;
  throw Error(ErrorKind::limit,
              source_.locate(name, fmt::format("the name {} is longer than the limit of {} bytes",
                                               in_quotes(name), kMaxNameLength)));
}

double ModelBuilder::finite(double coefficient, std::string_view place) const {
  if (std::isfinite(coefficient)) return coefficient;
  source_.fail(place, fmt::format("expected a finite coefficient at {}", in_quotes(place)));
}

void ModelBuilder::count_item(std::string_view place) {
  if (++size_ <= kMaxProblemSize) return;
  throw Error(ErrorKind::limit,
              source_.locate(place, fmt::format("rows, columns and entries pass the limit of {}",
                                                kMaxProblemSize)));
}

// Sorting the entries by row first leaves the columns of the transpose in order.
CscMatrix ModelBuilder::assemble_matrix() const {
  CscMatrix by_row;
  by_row.rows = columns_.size();
  by_row.start.assign(model_.problem.row_lower.size() + 1, 0);
  for (const Entry& entry : entries_) ++by_row.start[entry.row + 1];
  std::partial_sum(by_row.start.begin(), by_row.start.end(), by_row.start.begin());
  by_row.index.resize(entries_.size());
  by_row.value.resize(entries_.size());
  Indices next = by_row.start;
  for (const Entry& entry : entries_) {
    const Index slot = next[entry.row]++;
    by_row.index[slot] = entry.column;
    by_row.value[slot] = entry.value;
  }
  CscMatrix matrix = transpose(by_row);
  canonicalize(matrix);
  return matrix;
}

Model ModelBuilder::finish() && {
  Problem& lp = problem();
  lp.matrix = assemble_matrix();
  if (!std::all_of(lp.matrix.value.begin(), lp.matrix.value.end(),
                   [](double value) { return std::isfinite(value); })) {
    source_.fail_at_end("the repeated terms of a row add up to an infinite coefficient");
  }
  for (Vector* bounds : {&lp.lower, &lp.upper, &lp.row_lower, &lp.row_upper}) {
    std::transform(bounds->begin(), bounds->end(), bounds->begin(), widen_bound);
  }
  for (const Index j : semicontinuous_) {
    lp.lower[j] = std::min(lp.lower[j], 0.0);
    lp.upper[j] = std::max(lp.upper[j], 0.0);
  }
  if (model_.maximize) {
    for (double& cost : lp.cost) cost = 0.0 - cost;
    lp.offset = 0.0 - lp.offset;
  }
  if (!model_.integer_marks.empty()) model_.integer_marks.resize(lp.cost.size());
  model_.column_names = std::move(columns_).release();
  model_.notices.insert(model_.notices.begin(), source_.notices().begin(), source_.notices().end());
  return std::move(model_);
}

}  // namespace linprog::core
