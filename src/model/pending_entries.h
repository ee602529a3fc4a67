#pragma once

#include <map>
#include <span>
#include <utility>

#include "model/selection.h"
#include "sparse/csc_matrix.h"

namespace linprog::core {

// Changes to a matrix that compressed columns can take only by moving all their entries. They wait
// here, so that each costs what it touches, and go in together when the whole matrix is needed.
// `a` is always the same matrix, to which columns may be appended meanwhile. A call that throws
// changes nothing that `entry` or `nonzeros` can see.
class PendingEntries {
 public:
  // The columns of `lines` are the new rows. a.rows counts them at once.
  void append_rows(CscMatrix& a, const CscMatrix& lines);
  void change(CscMatrix& a, const Places& places, std::span<const double> values);

  double entry(const CscMatrix& a, Index row, Index column) const;
  Index nonzeros(const CscMatrix& a) const { return a.nonzeros() + last_rows_.nonzeros() + gain_; }
  // Throws unless the problem may grow by so many variables, rows and entries.
  void check_growth(const CscMatrix& a, std::int64_t growth) const;

  // Leaves nothing pending. Other threads may ask `a` for its dimensions meanwhile.
  void apply_to(CscMatrix& a);

 private:
  double* find(CscMatrix& a, Index row, Index column);
  void apply_overrides(CscMatrix& a);

  CscMatrix last_rows_;                                  // transposed
  std::map<std::pair<Index, Index>, double> overrides_;  // by column, then row; 0 removes
  Index gain_ = 0;                                       // of nonzeros, by the overrides
};

}  // namespace linprog::core
