#include "model/matrix_edit.h"

#include <fmt/core.h>
#include <algorithm>
#include "model/error.h"
#include "model/problem.h"

namespace linprog::core {

CscMatrix without_rows(const CscMatrix& a, const Marks& marked) {
  CscMatrix kept;
  Indices new_row(a.rows);
  for (Index i = 0; i < a.rows; ++i) new_row[i] = marked[i] != 0 ? -1 : kept.rows++;
  kept.start.reserve(a.start.size());
  kept.index.reserve(a.nonzeros());
  kept.value.reserve(a.nonzeros());
  for (Index j = 0; j < a.columns(); ++j) {
    for (Index k = a.start[j]; k < a.start[j + 1]; ++k) {
      if (new_row[a.index[k]] >= 0) kept.push(new_row[a.index[k]], a.value[k]);
    }
    kept.close_column();
  }
  return kept;
}

void erase_columns(CscMatrix& a, const Marks& marked) {
  Index columns = 0;
  Index kept = 0;
  for (Index j = 0, k = 0; j < a.columns(); ++j) {
    const Index end = a.start[j + 1];
    for (; marked[j] == 0 && k < end; ++k, ++kept) {
      a.index[kept] = a.index[k];
      a.value[kept] = a.value[k];
    }
    if (marked[j] == 0) a.start[++columns] = kept;
    k = end;
  }
  a.start.resize(columns + 1);
  a.index.resize(kept);
  a.value.resize(kept);
}

void check_problem_size(std::int64_t size) {
  if (size <= kMaxProblemSize) return;
  throw Error(ErrorKind::limit,
              fmt::format("{} variables, rows and matrix entries are too many; the limit is {}",
                          size, kMaxProblemSize));
}

std::int64_t size_for_limit(const CscMatrix& a) {
  return std::int64_t{a.rows} + a.columns() + a.nonzeros();
}

void append_below(CscMatrix& a, const CscMatrix& bottom) {
  check_problem_size(size_for_limit(a) + bottom.rows + bottom.nonzeros());
  extend_columns(a, bottom, a.rows);
  a.rows += bottom.rows;
}

void extend_columns(CscMatrix& a, const CscMatrix& bottom, Index first_row) {
  make_room(a.index, bottom.nonzeros());
  make_room(a.value, bottom.nonzeros());
  Index unmoved = a.nonzeros();  // entries before this one are still where they were
  a.index.resize(unmoved + bottom.nonzeros());
  a.value.resize(a.index.size());
  // From the right, so that each entry moves once, together with its neighbours.
  for (Index j = a.columns() - 1; j >= 0 && bottom.start[j + 1] > 0; --j) {
    const Index end = a.start[j + 1];
    const Index shift = bottom.start[j + 1];
    a.start[j + 1] += shift;
    if (bottom.column_size(j) == 0) continue;
    std::copy_backward(a.index.data() + end, a.index.data() + unmoved,
                       a.index.data() + unmoved + shift);
    std::copy_backward(a.value.data() + end, a.value.data() + unmoved,
                       a.value.data() + unmoved + shift);
    unmoved = end;
    for (Index k = bottom.start[j]; k < shift; ++k) {
      a.index[end + k] = first_row + bottom.index[k];
      a.value[end + k] = bottom.value[k];
    }
  }
}

void append_beside(CscMatrix& a, const CscMatrix& added) {
  make_room(a.start, added.columns());
  make_room(a.index, added.nonzeros());
  make_room(a.value, added.nonzeros());
  a.index.insert(a.index.end(), added.index.begin(), added.index.end());
  a.value.insert(a.value.end(), added.value.begin(), added.value.end());
  for (Index j = 0; j < added.columns(); ++j)
    a.start.push_back(a.nonzeros() + added.column_size(j));
}

Index find_entry(const CscMatrix& a, Index row, Index column) {
  const auto end = a.index.begin() + a.start[column + 1];
  const auto found = std::lower_bound(a.index.begin() + a.start[column], end, row);
  return found != end && *found == row ? static_cast<Index>(found - a.index.begin()) : -1;
}

}  // namespace linprog::core
