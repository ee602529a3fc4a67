#pragma once

#include <cstdint>
#include <vector>

#include "sparse/csc_matrix.h"
#include "sparse/scatter.h"
#include "sparse/sparse_vector.h"

namespace linprog::core {

// A row of the tableau, by variable. It is zero where a variable is basic or fixed.
struct PivotRow {
  SparseVector entries;
  bool is_dense = false;  // then the entries are not listed
  BitSet marks;           // work space

  explicit PivotRow(Index variables) : entries(variables) { marks.reset(variables); }

  double operator[](Index j) const { return entries[j]; }

  // Visits every nonzero, and perhaps zeros.
  template <class Visit>
  void for_each(Visit visit) const {
    if (is_dense) {
      for (Index j = 0, end = entries.size(); j < end; ++j) visit(j);
    } else {
      for (const Index j : entries.nonzeros()) visit(j);
    }
  }
};

// The rows of a matrix, holding only the columns that may enter the basis.
class CandidateRows {
 public:
  // Starts with no column.
  explicit CandidateRows(const CscMatrix& matrix);

  // `matrix` is the constructor's. The cost is the length of the column, not that of its rows.
  void include(const CscMatrix& matrix, Index j);
  void exclude(const CscMatrix& matrix, Index j);

  // row := weights' * matrix
  void combine(const SparseVector& weights, PivotRow& row) const;

 private:
  struct Extent {
    Index begin = 0, end = 0;
  };

  std::vector<Extent> rows_;
  std::vector<PackedEntry> entries_;
  Indices place_of_entry_, entry_at_place_;  // between the matrix's entries and ours
};

}  // namespace linprog::core
