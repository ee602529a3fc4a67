#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "sparse/csc_matrix.h"
#include "sparse/lu/markowitz.h"
#include "sparse/lu/singletons.h"
#include "sparse/lu/triangle.h"
#include "sparse/sparse_vector.h"

namespace linprog::core {

// What a factorisation needs only while it runs.
struct FactorWorkspace {
  Singletons singletons;
  Markowitz nucleus;
  std::vector<Pivot> pivots;
  Indices columns, counts;
};

// B = L U D for a basis B, with L and U unit triangular in the order of the pivots.
//
// The update is Forrest and Tomlin's (1972), in a form that only ever appends. The replaced pivot
// is retired and the new one takes a new slot at the end, with a new row of L and a new column of
// U. Both stay triangular, so a solve is two sweeps whose cost follows the nonzeros that they meet.
class BasisFactors {
 public:
  // `matrix` ends with an identity, and `basic` lists any number of its columns. On return `basic`
  // is a nonsingular basis, in a new order: as many of those columns as are independent, and then
  // unit columns. Returns the number of such added columns.
  Index factorize(const CscMatrix& matrix, Indices& basic, const PivotRules& rules,
                  FactorWorkspace& workspace);

  // The factors of `earlier`, for a basis with more rows, whose slacks take the first positions.
  // The new rows are the last of `matrix`, and `basic` is the whole new basis.
  void border(const BasisFactors& earlier, const CscMatrix& matrix, const Indices& basic);

  // x := inverse(B) x, from a vector by rows to one by positions in the basis.
  void solve(SparseVector& x);
  // x := inverse(B) right_side, for sure only where `wanted` is nonzero. If that is in few places
  // it may cost far less than the whole result.
  void solve_where(const SparseVector& wanted, const SparseVector& right_side, SparseVector& x);
  // x := inverse(B') x, from positions to rows.
  void solve_transposed(SparseVector& x);

  // The same solves, for the two vectors that `replace` builds on.
  void solve_entering(SparseVector& column);
  void solve_leaving(Index position, SparseVector& row);
  // In place of solve_entering, and after solve_leaving, where only the pivot is wanted: does the
  // half of the solve that `replace` needs, and returns the pivot.
  double prepare_entering(const SparseVector& column);
  // Puts the last entering column at the last leaving position; `pivot` is its solved entry there.
  void replace(Index position, double pivot);

  Index updates() const { return work_.slots - rows_; }
  // Whether no update is possible, or the updates have slowed the solves by as much as it costs to
  // factorise and to do `other_work`. That rule gives the least work per iteration.
  bool is_worn(std::int64_t other_work) const;
  // The work of all solves so far, in entries visited.
  std::int64_t solve_work() const { return usage_.solve_work; }
  // For a copy of `other` that has only solved since: makes the two alike again.
  void take_usage_of(const BasisFactors& other) { usage_ = other.usage_; }

 private:
  // The nonzeros of a vector between its two sweeps.
  struct HalfSolved {
    std::vector<PackedEntry> entries;
    Index count = 0;
    std::span<PackedEntry> nonzeros() { return {entries.data(), static_cast<size_t>(count)}; }
  };

  // What solves leave behind.
  struct Usage {
    std::int64_t solve_work = 0;
    double added_work = 0;          // the part of it that the present updates caused
    double whole_work = 0;          // what the second sweep of solve_where takes for all slots
    int pause = 0, next_pause = 0;  // how many of its calls do not even try a part
  };

  void reset(Index rows);
  void store_factors(const CscMatrix& matrix, Index singletons, FactorWorkspace& workspace);

  bool is_part_cheaper(const SparseVector& wanted);
  void clear_retired_slots();
  void start_solve(const SparseVector& right_side, double density);
  void finish_solve(SparseVector& x);
  void collect_dense(SparseVector& x);
  void collect_marked(SparseVector& x);
  void start_transposed_solve(SparseVector& x);
  void finish_transposed_solve(SparseVector& x);
  void keep_live_entries(HalfSolved& kept);
  void count_work(std::int64_t work);

  Index rows_ = 0;
  Triangle l_columns_, l_rows_, u_columns_, u_rows_;
  Vector inverse_pivot_;  // by slot; 0 for a retired one
  Indices slot_of_row_, row_of_slot_, slot_of_position_, position_of_slot_;

  SlotVector work_;  // zero between solves
  HalfSolved spike_, eta_;

  BitSet part_;  // the slots that solve_where needs

  std::int64_t fresh_entries_ = 0, added_entries_ = 0, factor_work_ = 0;
  double added_share_ = 0;
  Usage usage_;
};

}  // namespace linprog::core
