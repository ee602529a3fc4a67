#include "simplex/shared/pivot_row.h"

#include "system/simd.h"

namespace linprog::core {
namespace {

// With this many products for each variable, vector passes over the whole row beat a list.
constexpr double kDenseProducts = 0.25;

}  // namespace

CandidateRows::CandidateRows(const CscMatrix& matrix)
    : rows_(matrix.rows),
      entries_(matrix.nonzeros()),
      place_of_entry_(matrix.nonzeros()),
      entry_at_place_(matrix.nonzeros()) {
  for (const Index i : matrix.index) ++rows_[i].end;
  Index total = 0;
  for (Extent& row : rows_) {
    const Index size = row.end;
    row = {total, total};
    total += size;
  }
}

void CandidateRows::include(const CscMatrix& matrix, Index j) {
  for (Index k = matrix.start[j], end = matrix.start[j + 1]; k < end; ++k) {
    const Index place = rows_[matrix.index[k]].end++;
    entries_[place] = {matrix.value[k], j};
    place_of_entry_[k] = place;
    entry_at_place_[place] = k;
  }
}

void CandidateRows::exclude(const CscMatrix& matrix, Index j) {
  for (Index k = matrix.start[j], end = matrix.start[j + 1]; k < end; ++k) {
    const Index place = place_of_entry_[k], last = --rows_[matrix.index[k]].end;
    entries_[place] = entries_[last];
    entry_at_place_[place] = entry_at_place_[last];
    place_of_entry_[entry_at_place_[place]] = place;
  }
}

[[gnu::flatten]] LINPROG_VECTORIZED void CandidateRows::combine(const SparseVector& weights,
                                                                PivotRow& row) const {
  SparseVector& result = row.entries;
  if (row.is_dense) result.count = result.size();
  result.clear();
  Index products = 0;
  for (const Index i : weights.nonzeros()) products += rows_[i].end - rows_[i].begin;
  row.is_dense = products > kDenseProducts * result.size();

  double* const sums = result.value.data();
  for (const Index i : weights.nonzeros()) {
    const std::span line(entries_.data() + rows_[i].begin, entries_.data() + rows_[i].end);
    if (row.is_dense) {
      scatter<false>(line, weights[i], sums, nullptr);
    } else {
      scatter<true>(line, weights[i], sums, row.marks.words());
    }
  }
  if (row.is_dense) return;
  Index count = 0;
  row.marks.for_each([&, listed = result.index.data()](Index j) { listed[count++] = j; });
  row.marks.clear();
  result.count = count;
}

}  // namespace linprog::core
