#include "model/matrix_edit.h"

#include <fmt/core.h>
#include <algorithm>
#include <map>
#include "model/error.h"
#include "model/problem.h"

namespace linprog::core {
namespace {

CscMatrix with_entries(const CscMatrix& a, const Places& places, std::span<const double> values) {
  std::map<std::pair<Index, Index>, double> changes;  // by column, then row
  for (Index k = 0; k < size_of(values); ++k) {
    changes[{places.columns[k], places.rows[k]}] = values[k];
  }
  CscMatrix changed;
  changed.rows = a.rows;
  changed.start.reserve(a.start.size());
  changed.index.reserve(a.nonzeros() + changes.size());
  changed.value.reserve(a.nonzeros() + changes.size());
  auto change = changes.begin();
  for (Index j = 0; j < a.columns(); ++j) {
    Index k = a.start[j];
    const Index end = a.start[j + 1];
    for (; change != changes.end() && change->first.first == j; ++change) {
      const Index row = change->first.second;
      for (; k < end && a.index[k] <= row; ++k) {
        if (a.index[k] < row) changed.push(a.index[k], a.value[k]);
      }
      if (change->second != 0) changed.push(row, change->second);
    }
    for (; k < end; ++k) changed.push(a.index[k], a.value[k]);
    changed.close_column();
  }
  check_problem_size(size_for_limit(changed));
  return changed;
}

}  // namespace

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
      a.index[end + k] = a.rows + bottom.index[k];
      a.value[end + k] = bottom.value[k];
    }
  }
  a.rows += bottom.rows;
}

Index find_entry(const CscMatrix& a, Index row, Index column) {
  const auto end = a.index.begin() + a.start[column + 1];
  const auto found = std::lower_bound(a.index.begin() + a.start[column], end, row);
  return found != end && *found == row ? static_cast<Index>(found - a.index.begin()) : -1;
}

void change_entries(CscMatrix& a, const Places& places, std::span<const double> values) {
  const auto position = [&](Index k) { return find_entry(a, places.rows[k], places.columns[k]); };
  for (Index k = 0; k < size_of(values); ++k) {
    const bool changes_pattern = (position(k) >= 0) != (values[k] != 0);
    if (changes_pattern) {
      a = with_entries(a, places, values);
      return;
    }
  }
  for (Index k = 0; k < size_of(values); ++k) {
    if (values[k] != 0) a.value[position(k)] = values[k];
  }
}

}  // namespace linprog::core
