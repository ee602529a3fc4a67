#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "sparse/csc_matrix.h"
#include "sparse/lu/count_buckets.h"
#include "sparse/lu/pivot.h"
#include "sparse/lu/pooled_lists.h"
#include "sparse/lu/singletons.h"
#include "sparse/scatter.h"

namespace linprog::core {

// Gaussian elimination on the nucleus, which is what the singletons leave. Pivots are chosen for
// sparsity among those that pass a threshold (Markowitz 1957; Suhl and Suhl 1990), until the rest
// is dense enough for LAPACK.
class Markowitz {
 public:
  // Appends the pivots that it finds, and returns the work done.
  std::int64_t eliminate(const CscMatrix& matrix, std::span<const Index> columns,
                         const Singletons& singletons, const PivotRules& rules,
                         std::vector<Pivot>& pivots);

  // A pivot's column after the elimination: U above the pivot, and L times the pivot below it.
  std::span<const PackedEntry> column(Index position) const { return columns_[position]; }

 private:
  struct ColumnState {
    Index finished = 0;  // this many entries, at the front, are in rows that have their pivot
    double largest = 0;  // among the others; negative while it is not known
    Index map = -1;      // for a long column, which of maps_ is its own
  };
  struct Choice {
    std::optional<Pivot> pivot;
    double fill = kInfinity;
  };

  void load(const CscMatrix& matrix, std::span<const Index> columns, const Singletons& singletons);
  std::span<PackedEntry> active(Index j) { return columns_[j].subspan(state_[j].finished); }
  Index active_size(Index j) const { return columns_.size(j) - state_[j].finished; }
  void map_long_columns(const CscMatrix& matrix);
  PackedEntry* find_entry(Index j, Index row);
  double least_pivot(Index j, const PivotRules& rules);

  std::optional<Pivot> choose_pivot(const PivotRules& rules);
  bool search_column(Index j, const PivotRules& rules, Choice& best);
  bool search_row(Index i, const PivotRules& rules, Choice& best);
  void retire_column(Index j);
  void pivot_on(const Pivot& pivot);
  void update_column(Index j, Index pivot_row);
  void update_by_scan(Index j, double factor);
  void update_by_map(Index j, double factor);

  bool is_dense() const;
  bool finish_densely(const PivotRules& rules, std::vector<Pivot>& pivots);

  PooledLists<PackedEntry> columns_;
  PooledLists<Index> rows_;  // the active columns of each row
  std::vector<ColumnState> state_;
  // By row, its place in a long column, or any number if it has none. Without them, each pivot
  // would scan those columns.
  std::vector<Indices> maps_;
  CountBuckets columns_by_count_, rows_by_count_;
  Index largest_count_ = 0;
  Index rows_left_ = 0, columns_left_ = 0;
  std::int64_t entries_left_ = 0;
  std::int64_t work_ = 0;

  std::vector<PackedEntry> multipliers_;  // the column of L that is being applied
  Indices place_in_column_;               // by row, counted from 1; work space, otherwise 0
  std::vector<std::uint8_t> is_met_;      // by place in multipliers_, counted from 1
  Vector multiplier_at_;                  // likewise, with 0 at place 0
};

}  // namespace linprog::core
