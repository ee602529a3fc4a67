#include "sparse/lu/markowitz.h"

#include <algorithm>
#include <cmath>

#include "sparse/sparse_vector.h"
#include "system/blas.h"

namespace linprog::core {
namespace {

// Searching more rows and columns than this finds little better (Zlatev 1980).
constexpr int kLinesToSearch = 4;
// LAPACK takes over at this density, unless the rest is too small to repay the call.
constexpr double kDenseShare = 0.5;
constexpr Index kLeastDenseSize = 24;
// Work is counted in entries of a triangular solve.
constexpr std::int64_t kWorkPerPivot = 100, kWorkPerColumnUpdate = 25, kDenseFlopsPerWork = 20;
constexpr std::int64_t kWorkBetweenPolls = 5'000'000;

// A column is long from this many entries on, and this many times those of the usual one.
constexpr Index kLongColumn = 200, kLongOverUsual = 20;
constexpr std::int64_t kMapPlacesPerEntry = 8;

}  // namespace

std::int64_t Markowitz::eliminate(const CscMatrix& matrix, std::span<const Index> columns,
                                  const Singletons& singletons, const PivotRules& rules,
                                  std::vector<Pivot>& pivots) {
  load(matrix, columns, singletons);
  map_long_columns(matrix);
  bool may_go_dense = true;
  std::int64_t next_poll = kWorkBetweenPolls;
  while (rows_left_ > 0 && columns_left_ > 0) {
    if (may_go_dense && is_dense()) {
      if (finish_densely(rules, pivots)) break;
      may_go_dense = false;  // it is singular, and only the sparse code can tell where
    }
    const auto pivot = choose_pivot(rules);
    if (!pivot) break;
    pivot_on(*pivot);
    pivots.push_back(*pivot);
    if (work_ > next_poll && rules.poll) {
      rules.poll();
      next_poll = work_ + kWorkBetweenPolls;
    }
  }
  return work_;
}

void Markowitz::load(const CscMatrix& matrix, std::span<const Index> columns,
                     const Singletons& singletons) {
  constexpr Index kRoomForFill = 4;
  const Index count = size_of(columns);
  largest_count_ = std::max(matrix.rows, count);
  columns_.reset(count);
  rows_.reset(matrix.rows);
  state_.resize(count);
  place_in_column_.assign(matrix.rows, 0);
  columns_by_count_.reset(count, largest_count_);
  rows_by_count_.reset(matrix.rows, largest_count_);
  rows_left_ = columns_left_ = 0;
  entries_left_ = work_ = 0;

  for (Index i = 0; i < matrix.rows; ++i) {
    if (!singletons.is_row_left(i)) continue;
    rows_.open(i, singletons.row_count(i) + kRoomForFill);
    rows_by_count_.insert(i, singletons.row_count(i));
    ++rows_left_;
  }
  for (Index j = 0; j < count; ++j) {
    if (!singletons.is_column_left(j)) continue;
    const Index source = columns[j], size = matrix.column_size(source);
    columns_.open(j, size + kRoomForFill);
    columns_.resize(j, size);
    PackedEntry* const entries = columns_[j].data();
    Index front = 0, back = size;
    for (Index k = matrix.start[source]; k < matrix.start[source + 1]; ++k) {
      const Index i = matrix.index[k];
      const bool is_active = singletons.is_row_left(i);
      entries[is_active ? --back : front++] = {matrix.value[k], i};
      if (is_active) rows_.place(i, j);
    }
    state_[j] = {front, -1};
    columns_by_count_.insert(j, size - front);
    entries_left_ += size - front;
    ++columns_left_;
  }
}

void Markowitz::map_long_columns(const CscMatrix& matrix) {
  const auto least = std::max<std::int64_t>(
      kLongColumn, kLongOverUsual * entries_left_ / std::max(columns_left_, 1));
  const std::int64_t most_maps = kMapPlacesPerEntry * matrix.nonzeros() / (matrix.rows + 1);
  Index maps = 0;
  for (Index count = rows_left_; count >= least; --count) {
    for (Index j = columns_by_count_.first(count); j >= 0; j = columns_by_count_.next(j)) {
      if (maps == most_maps) return;
      if (maps == size_of(maps_)) maps_.emplace_back();
      Indices& map = maps_[state_[j].map = maps++];
      map.resize(matrix.rows);
      for (Index k = 0; k < columns_.size(j); ++k) map[columns_[j][k].index] = k;
    }
  }
}

// The row must be active, and have an entry in the column.
PackedEntry* Markowitz::find_entry(Index j, Index row) {
  if (state_[j].map >= 0) return &columns_[j][maps_[state_[j].map][row]];
  PackedEntry* entry = active(j).data();
  while (entry->index != row) ++entry;
  return entry;
}

double Markowitz::least_pivot(Index j, const PivotRules& rules) {
  double largest = state_[j].largest;
  if (largest < 0) {
    largest = 0;
    for (const PackedEntry& entry : active(j)) largest = std::max(largest, std::abs(entry.value));
    state_[j].largest = largest;
  }
  return std::max(rules.threshold * largest, rules.smallest);
}

std::optional<Pivot> Markowitz::choose_pivot(const PivotRules& rules) {
  Choice best;
  int searched = 0;
  for (Index count = 1; count <= largest_count_; ++count) {
    const double least_fill = (count - 1.0) * (count - 1.0);
    const auto is_enough = [&] {
      return best.pivot && (++searched >= kLinesToSearch || best.fill <= least_fill);
    };
    for (Index j = columns_by_count_.first(count); j != CountBuckets::kEnd;) {
      const Index next = columns_by_count_.next(j);
      if (!search_column(j, rules, best)) retire_column(j);
      if (is_enough()) return best.pivot;
      j = next;
    }
    for (Index i = rows_by_count_.first(count); i != CountBuckets::kEnd;) {
      const Index next = rows_by_count_.next(i);
      // A row that fails is set aside until it changes; its columns are still searched.
      if (!search_row(i, rules, best)) rows_by_count_.move(i, 0);
      if (is_enough()) return best.pivot;
      i = next;
    }
    if (columns_left_ == 0 || (best.pivot && best.fill <= 1.0 * count * count)) break;
  }
  return best.pivot;
}

// Returns false if the column has no entry that could be a pivot.
bool Markowitz::search_column(Index j, const PivotRules& rules, Choice& best) {
  const double least = least_pivot(j, rules), others = active_size(j) - 1;
  for (const PackedEntry& entry : active(j)) {
    const double size = std::abs(entry.value), fill = others * (rows_.size(entry.index) - 1);
    if (size < least || fill > best.fill) continue;
    if (fill < best.fill || size > std::abs(best.pivot->value)) {
      best = {Pivot{entry.index, j, entry.value}, fill};
    }
  }
  return state_[j].largest >= least;
}

// Returns false if the row has no entry that could be a pivot.
bool Markowitz::search_row(Index i, const PivotRules& rules, Choice& best) {
  const double others = rows_.size(i) - 1;
  Index too_small = 0;
  for (const Index j : rows_[i]) {
    const double fill = others * (active_size(j) - 1);
    if (fill >= best.fill) continue;
    const double value = find_entry(j, i)->value;
    if (std::abs(value) >= least_pivot(j, rules)) {
      best = {Pivot{i, j, value}, fill};
    } else {
      ++too_small;
    }
  }
  return too_small < rows_.size(i);
}

void Markowitz::retire_column(Index j) {
  for (const PackedEntry& entry : active(j)) {
    rows_.remove(entry.index, j);
    rows_by_count_.move(entry.index, rows_.size(entry.index));
  }
  columns_by_count_.remove(j);
  entries_left_ -= active_size(j);
  --columns_left_;
}

void Markowitz::pivot_on(const Pivot& pivot) {
  const Index size = active_size(pivot.column);
  multipliers_.clear();
  multiplier_at_.resize(std::max<size_t>(multiplier_at_.size(), size));
  is_met_.resize(multiplier_at_.size());
  for (const PackedEntry& entry : active(pivot.column)) {
    rows_.remove(entry.index, pivot.column);
    if (entry.index == pivot.row) continue;
    multipliers_.push_back({entry.value / pivot.value, entry.index});
    place_in_column_[entry.index] = size_of(multipliers_);
    multiplier_at_[multipliers_.size()] = multipliers_.back().value;
  }
  columns_by_count_.remove(pivot.column);
  rows_by_count_.remove(pivot.row);
  entries_left_ -= size;
  --columns_left_;
  --rows_left_;

  // By index, because fill may move the lists.
  for (Index k = 0; k < rows_.size(pivot.row); ++k) update_column(rows_[pivot.row][k], pivot.row);
  for (const PackedEntry& multiplier : multipliers_) {
    place_in_column_[multiplier.index] = 0;
    rows_by_count_.move(multiplier.index, rows_.size(multiplier.index));
  }
  work_ += kWorkPerPivot;
}

void Markowitz::update_column(Index j, Index pivot_row) {
  ColumnState& state = state_[j];
  PackedEntry* const in_pivot_row = find_entry(j, pivot_row);
  const double factor = in_pivot_row->value;
  if (state.map >= 0) maps_[state.map][active(j).front().index] = maps_[state.map][pivot_row];
  std::swap(*in_pivot_row, active(j).front());
  ++state.finished;
  state.largest = -1;
  --entries_left_;
  if (!multipliers_.empty() && std::abs(factor) > kNegligible) {
    state.map >= 0 ? update_by_map(j, factor) : update_by_scan(j, factor);
  }
  columns_by_count_.move(j, active_size(j));
  work_ += kWorkPerColumnUpdate + 2 * (state.map >= 0 ? size_of(multipliers_) : active_size(j));
}

inline void Markowitz::update_by_scan(Index j, double factor) {
  // Rows outside the pivot column meet the zero at place 0, which saves a branch.
  const Index count = size_of(multipliers_);
  const Index* const place_of = place_in_column_.data();
  const double* const multiplier_at = multiplier_at_.data();
  std::uint8_t* const is_met = is_met_.data();
  std::fill_n(is_met, count + 1, 0);
  Index met = 0;
  for (PackedEntry& entry : active(j)) {
    const Index place = place_of[entry.index];
    entry.value -= factor * multiplier_at[place];
    is_met[place] = 1;
    met += static_cast<Index>(place != 0);
  }
  columns_.make_room(j, count - met);
  entries_left_ += count - met;
  for (Index k = 0; met < count; ++k) {
    if (is_met[k + 1] != 0) continue;
    columns_.place(j, {-factor * multipliers_[k].value, multipliers_[k].index});
    rows_.push(multipliers_[k].index, j);
    ++met;
  }
}

void Markowitz::update_by_map(Index j, double factor) {
  Indices& map = maps_[state_[j].map];
  for (const PackedEntry& multiplier : multipliers_) {
    Index& place = map[multiplier.index];
    if (place >= columns_.size(j) || columns_[j][place].index != multiplier.index) {
      place = columns_.size(j);
      columns_.push(j, {0, multiplier.index});
      rows_.push(multiplier.index, j);
      ++entries_left_;
    }
    columns_[j][place].value -= factor * multiplier.value;
  }
}

bool Markowitz::is_dense() const {
  return rows_left_ == columns_left_ && rows_left_ >= kLeastDenseSize &&
         static_cast<double>(entries_left_) >= kDenseShare * rows_left_ * rows_left_;
}

// Changes nothing, and returns false, if the rest is singular.
bool Markowitz::finish_densely(const PivotRules& rules, std::vector<Pivot>& pivots) {
  Indices rows, columns;
  for (Index count = 0; count <= rows_left_; ++count) {
    for (Index i = rows_by_count_.first(count); i >= 0; i = rows_by_count_.next(i)) {
      rows.push_back(i);
    }
    for (Index j = columns_by_count_.first(count); j >= 0; j = columns_by_count_.next(j)) {
      columns.push_back(j);
    }
  }
  const Index order = rows_left_;
  const auto stride = static_cast<size_t>(order);
  Vector dense(stride * stride);
  for (Index k = 0; k < order; ++k) place_in_column_[rows[k]] = k;
  for (Index k = 0; k < order; ++k) {
    for (const PackedEntry& entry : active(columns[k])) {
      dense[k * stride + place_in_column_[entry.index]] = entry.value;
    }
  }
  for (const Index i : rows) place_in_column_[i] = 0;

  Indices swaps(order);
  blas_factorize_lu(dense.data(), swaps);
  work_ += std::ssize(dense) * (2 + order / kDenseFlopsPerWork);
  for (Index k = 0; k < order; ++k) {
    if (!(std::abs(dense[k * stride + k]) >= rules.smallest)) return false;
    std::swap(rows[k], rows[swaps[k]]);
  }

  for (Index k = 0; k < order; ++k) {
    const Index j = columns[k];
    const double* const factored = &dense[k * stride];
    columns_.resize(j, state_[j].finished);
    columns_.make_room(j, order);
    for (Index i = 0; i < order; ++i) {
      columns_.place(j, {i > k ? factored[i] * factored[k] : factored[i], rows[i]});
    }
    pivots.push_back({rows[k], j, factored[k]});
  }
  return true;
}

}  // namespace linprog::core
