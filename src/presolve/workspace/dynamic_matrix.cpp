#include "presolve/workspace/dynamic_matrix.h"

#include <algorithm>

#include "presolve/workspace/tolerances.h"

namespace linprog::core {

double dot(Line line, const Vector& values) {
  double sum = 0;
  for (const LineEntry& entry : line) sum += entry.value * values[entry.index];
  return sum;
}

double largest_magnitude(Line line) {
  double largest = 0;
  for (const LineEntry& entry : line) largest = std::max(largest, std::abs(entry.value));
  return largest;
}

DynamicMatrix::DynamicMatrix(const CscMatrix& matrix) : nonzeros_(matrix.nonzeros()) {
  const auto entries = static_cast<size_t>(nonzeros_);
  for (Lines* lines : {&rows_, &columns_}) {
    lines->pool.reserve(2 * entries);  // room for lines that grow, which costs nothing until used
    lines->pool.resize(entries);
  }
  rows_.extents.resize(matrix.rows);
  for (const Index i : matrix.index) ++rows_.extents[i].capacity;
  size_t start = 0;
  for (Lines::Extent& extent : rows_.extents) {
    extent.start = start;
    start += extent.capacity;
  }
  columns_.extents.reserve(matrix.columns());
  for (Index j = 0; j < matrix.columns(); ++j) {
    const Index first = matrix.start[j];
    const Index size = matrix.column_size(j);
    columns_.extents.push_back({static_cast<size_t>(first), size, size});
    for (Index k = first; k < first + size; ++k) {
      const Index i = matrix.index[k];
      const Index position = rows_.extents[i].size++;
      rows_.entry(i, position) = {j, k - first, matrix.value[k]};
      columns_.pool[k] = {i, position, matrix.value[k]};
    }
  }
}

// A line that is full moves to the end of the pool.
void DynamicMatrix::Lines::append(Index line, LineEntry added) {
  Extent& extent = extents[line];
  if (extent.size == extent.capacity) {
    const size_t start = pool.size();
    extent.capacity += extent.capacity / 2 + 2;
    pool.resize(start + extent.capacity);
    std::copy_n(pool.data() + extent.start, extent.size, pool.data() + start);
    extent.start = start;
  }
  entry(line, extent.size++) = added;
}

// The last entry of the line fills the gap.
void DynamicMatrix::Lines::erase(Index line, Index position, Lines& crossing) {
  const Index last = --extents[line].size;
  if (position == last) return;
  const LineEntry moved = entry(line, last);
  entry(line, position) = moved;
  crossing.entry(moved.index, moved.twin).twin = position;
}

Index DynamicMatrix::position_in_row(Index i, Index j) const {
  if (row_size(i) <= column_size(j)) {
    const Line entries = row(i);
    for (Index position = 0; position < size_of(entries); ++position) {
      if (entries[position].index == j) return position;
    }
  } else {
    for (const LineEntry& entry : column(j)) {
      if (entry.index == i) return entry.twin;
    }
  }
  return -1;
}

double DynamicMatrix::at(Index i, Index j) const {
  const Index position = position_in_row(i, j);
  return position < 0 ? 0 : row(i)[position].value;
}

void DynamicMatrix::add(Index i, Index j, double change) {
  const Index position = position_in_row(i, j);
  if (position < 0) {
    if (change == 0) return;
    rows_.append(i, {j, column_size(j), change});
    columns_.append(j, {i, row_size(i) - 1, change});
    ++nonzeros_;
    return;
  }
  LineEntry& entry = rows_.entry(i, position);
  const Index twin = entry.twin;
  entry.value = columns_.entry(j, twin).value = sum_or_zero(entry.value, change);
  if (entry.value != 0) return;
  rows_.erase(i, position, columns_);
  columns_.erase(j, twin, rows_);
  --nonzeros_;
}

void DynamicMatrix::clear(Lines& lines, Index line, Lines& crossing) {
  for (const LineEntry& entry : lines.view(line)) crossing.erase(entry.index, entry.twin, lines);
  nonzeros_ -= lines.extents[line].size;
  lines.extents[line].size = 0;
}

}  // namespace linprog::core
