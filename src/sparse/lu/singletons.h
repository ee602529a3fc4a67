#pragma once

#include <span>
#include <vector>

#include "sparse/csc_matrix.h"
#include "sparse/lu/pivot.h"

namespace linprog::core {

// Finds the pivots that need no arithmetic: those alone in their column, and then those alone in
// their row. In a simplex basis they are nearly all of them.
class Singletons {
 public:
  // Appends the pivots in the order of elimination.
  void find(const CscMatrix& matrix, std::span<const Index> columns, double smallest_pivot,
            std::vector<Pivot>& pivots);

  bool is_row_left(Index i) const { return row_count_[i] != kTaken; }
  bool is_column_left(Index position) const { return column_count_[position] != kTaken; }
  Index row_count(Index i) const { return row_count_[i]; }

 private:
  static constexpr Index kTaken = -1;

  void take(const Pivot& pivot, std::vector<Pivot>& pivots);
  void list_rows(const CscMatrix& matrix, std::span<const Index> columns);
  void take_column_singletons(const CscMatrix& matrix, std::span<const Index> columns,
                              double smallest_pivot, std::vector<Pivot>& pivots);
  void take_row_singletons(const CscMatrix& matrix, std::span<const Index> columns,
                           double smallest_pivot, std::vector<Pivot>& pivots);
  std::span<const Index> row(Index i) const {
    return {row_entries_.data() + row_start_[i], row_entries_.data() + row_start_[i + 1]};
  }

  Indices row_count_, column_count_;  // of the entries that are left
  Indices row_start_, row_entries_;   // the columns in each row, without the unit columns
  Indices queue_;
};

}  // namespace linprog::core
