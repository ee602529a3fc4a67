#include "sparse/lu/singletons.h"

#include <algorithm>
#include <cmath>

namespace linprog::core {

void Singletons::find(const CscMatrix& matrix, std::span<const Index> columns,
                      double smallest_pivot, std::vector<Pivot>& pivots) {
  row_count_.assign(matrix.rows, 0);
  column_count_.assign(columns.size(), 0);
  queue_.resize(std::max<size_t>(matrix.rows, columns.size()) + 1);
  for (Index j = 0; j < size_of(columns); ++j) {
    if (matrix.column_size(columns[j]) != 1) continue;
    const Index k = matrix.start[columns[j]];
    if (is_row_left(matrix.index[k]) && std::abs(matrix.value[k]) >= smallest_pivot) {
      take({matrix.index[k], j, matrix.value[k]}, pivots);
    }
  }
  if (pivots.size() == columns.size()) return;
  list_rows(matrix, columns);
  take_column_singletons(matrix, columns, smallest_pivot, pivots);
  take_row_singletons(matrix, columns, smallest_pivot, pivots);
}

void Singletons::take(const Pivot& pivot, std::vector<Pivot>& pivots) {
  row_count_[pivot.row] = column_count_[pivot.column] = kTaken;
  pivots.push_back(pivot);
}

void Singletons::list_rows(const CscMatrix& matrix, std::span<const Index> columns) {
  const Index* const index = matrix.index.data();
  for (Index j = 0; j < size_of(columns); ++j) {
    if (!is_column_left(j)) continue;
    Index count = 0;
    for (Index k = matrix.start[columns[j]], end = matrix.start[columns[j] + 1]; k < end; ++k) {
      const auto is_left = static_cast<Index>(is_row_left(index[k]));
      row_count_[index[k]] += is_left;
      count += is_left;
    }
    column_count_[j] = count;
  }
  // Each row is filled from its end. One that is taken writes to the spare place before the first.
  row_start_.resize(matrix.rows + 1);
  Index total = 1;
  for (Index i = 0; i < matrix.rows; ++i) row_start_[i] = total += std::max(row_count_[i], 0);
  row_start_[matrix.rows] = total;
  row_entries_.resize(total);
  for (Index j = 0; j < size_of(columns); ++j) {
    if (column_count_[j] <= 0) continue;
    for (Index k = matrix.start[columns[j]], end = matrix.start[columns[j] + 1]; k < end; ++k) {
      const auto is_left = static_cast<Index>(is_row_left(index[k]));
      row_start_[index[k]] -= is_left;
      row_entries_[static_cast<size_t>(is_left) * row_start_[index[k]]] = j;
    }
  }
}

void Singletons::take_column_singletons(const CscMatrix& matrix, std::span<const Index> columns,
                                        double smallest_pivot, std::vector<Pivot>& pivots) {
  Index queued = 0;
  for (Index j = 0; j < size_of(columns); ++j) {
    queue_[queued] = j;
    queued += static_cast<Index>(column_count_[j] == 1);
  }
  for (Index next = 0; next < queued; ++next) {
    const Index j = queue_[next];
    if (column_count_[j] != 1) continue;
    Index k = matrix.start[columns[j]];
    while (!is_row_left(matrix.index[k])) ++k;
    if (std::abs(matrix.value[k]) < smallest_pivot) continue;
    for (const Index other : row(matrix.index[k])) {
      queue_[queued] = other;
      queued += static_cast<Index>(--column_count_[other] == 1);
    }
    take({matrix.index[k], j, matrix.value[k]}, pivots);
  }
}

void Singletons::take_row_singletons(const CscMatrix& matrix, std::span<const Index> columns,
                                     double smallest_pivot, std::vector<Pivot>& pivots) {
  Index queued = 0;
  for (Index i = 0; i < matrix.rows; ++i) {
    queue_[queued] = i;
    queued += static_cast<Index>(row_count_[i] == 1);
  }
  for (Index next = 0; next < queued; ++next) {
    const Index i = queue_[next];
    if (row_count_[i] != 1) continue;
    const Index j = *std::find_if(row(i).begin(), row(i).end(),
                                  [&](Index position) { return is_column_left(position); });
    const Index begin = matrix.start[columns[j]], end = matrix.start[columns[j] + 1];
    Index at = begin;
    while (matrix.index[at] != i) ++at;
    if (std::abs(matrix.value[at]) < smallest_pivot) continue;
    take({i, j, matrix.value[at]}, pivots);
    for (Index k = begin; k < end; ++k) {
      const Index other = matrix.index[k];
      row_count_[other] -= static_cast<Index>(is_row_left(other));
      queue_[queued] = other;
      queued += static_cast<Index>(row_count_[other] == 1);
    }
  }
}

}  // namespace linprog::core
