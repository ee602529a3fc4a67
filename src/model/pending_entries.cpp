#include "model/pending_entries.h"

#include <algorithm>

#include "model/matrix_edit.h"

namespace linprog::core {

void PendingEntries::append_rows(CscMatrix& a, const CscMatrix& lines) {
  check_growth(a, lines.columns() + lines.nonzeros());
  append_beside(last_rows_, lines);
  a.rows += lines.columns();
}

void PendingEntries::change(CscMatrix& a, const Places& places, std::span<const double> values) {
  // Each place that gains or loses its entry first gets an override with the value that it has.
  std::int64_t growth = 0;
  for (Index k = 0; k < size_of(values); ++k) {
    const double before = entry(a, places.rows[k], places.columns[k]);
    if ((before != 0) == (values[k] != 0)) continue;
    overrides_.try_emplace({places.columns[k], places.rows[k]}, before);
    growth += static_cast<Index>(before == 0);
  }
  check_growth(a, growth);
  for (Index k = 0; k < size_of(values); ++k) {
    double* const stored = find(a, places.rows[k], places.columns[k]);
    if (stored == nullptr) continue;
    gain_ += static_cast<Index>(values[k] != 0) - static_cast<Index>(*stored != 0);
    *stored = values[k] + 0.0;
  }
}

double* PendingEntries::find(CscMatrix& a, Index row, Index column) {
  if (const auto found = overrides_.find({column, row}); found != overrides_.end()) {
    return &found->second;
  }
  if (const Index k = find_entry(a, row, column); k >= 0) return &a.value[k];
  const Index line = row - (a.rows - last_rows_.columns());
  const Index k = line < 0 ? -1 : find_entry(last_rows_, column, line);
  return k < 0 ? nullptr : &last_rows_.value[k];
}

double PendingEntries::entry(const CscMatrix& a, Index row, Index column) const {
  const double* const stored =
      const_cast<PendingEntries*>(this)->find(const_cast<CscMatrix&>(a), row, column);
  return stored == nullptr ? 0 : *stored;
}

void PendingEntries::check_growth(const CscMatrix& a, std::int64_t growth) const {
  check_problem_size(std::int64_t{a.rows} + a.columns() + nonzeros(a) + growth);
}

void PendingEntries::apply_to(CscMatrix& a) {
  if (last_rows_.columns() > 0) {
    CscMatrix none;
    last_rows_.rows = a.columns();
    extend_columns(a, transpose(last_rows_), a.rows - last_rows_.columns());
    last_rows_ = std::move(none);
  }
  if (!overrides_.empty()) apply_overrides(a);
}

void PendingEntries::apply_overrides(CscMatrix& a) {
  CscMatrix changed;
  changed.start.reserve(a.start.size());
  changed.index.reserve(nonzeros(a));
  changed.value.reserve(nonzeros(a));
  auto next = overrides_.begin();
  for (Index j = 0; j < a.columns(); ++j) {
    Index k = a.start[j];
    const Index end = a.start[j + 1];
    for (; next != overrides_.end() && next->first.first == j; ++next) {
      const Index row = next->first.second;
      for (; k < end && a.index[k] <= row; ++k) {
        if (a.index[k] < row) changed.push(a.index[k], a.value[k]);
      }
      if (next->second != 0) changed.push(row, next->second);
    }
    for (; k < end; ++k) changed.push(a.index[k], a.value[k]);
    changed.close_column();
  }
  std::copy(changed.start.begin(), changed.start.end(), a.start.begin());
  a.index = std::move(changed.index);
  a.value = std::move(changed.value);
  overrides_.clear();
  gain_ = 0;
}

}  // namespace linprog::core
