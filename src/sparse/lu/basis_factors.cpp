#include "sparse/lu/basis_factors.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "system/simd.h"

namespace linprog::core {
namespace {

// From this density of the result on, visiting every slot is cheaper than keeping marks.
constexpr double kDenseResult = 0.15;
// What a factorisation costs outside the nucleus, in entries of a triangular solve.
constexpr std::int64_t kFactorWorkPerRow = 30, kFactorWorkPerEntry = 12;

// A partial solve passes over its lines twice, so it gets under half of the work of a whole one.
constexpr double kPartBudget = 0.4;
constexpr std::int64_t kLeastWorkPerWanted = 10, kWorkPerResult = 4;
constexpr double kWeightOfLatestWork = 0.2, kFading = 0.995;
constexpr int kLongestPause = 64;

// Work decides when to factorise; this only bounds the arrays and the growth of rounding errors.
Index most_updates(Index rows) { return std::min(40 + rows / 2, 200 + rows / 20); }

}  // namespace

Index BasisFactors::factorize(const CscMatrix& matrix, Indices& basic, const PivotRules& rules,
                              FactorWorkspace& workspace) {
  const Index rows = matrix.rows;
  std::vector<Pivot>& pivots = workspace.pivots;
  pivots.clear();
  pivots.reserve(rows);
  workspace.columns = basic;
  workspace.singletons.find(matrix, basic, rules.smallest, pivots);
  const Index singletons = size_of(pivots);
  std::int64_t nucleus_work = 0;
  if (singletons < std::min(rows, size_of(basic))) {
    nucleus_work = workspace.nucleus.eliminate(matrix, basic, workspace.singletons, rules, pivots);
  }

  reset(rows);
  basic.resize(rows);
  Index slot = 0;
  const auto assign_slot = [&](Index row, Index column, double pivot) {
    basic[slot] = column;
    inverse_pivot_[slot] = 1 / pivot;
    row_of_slot_[slot] = row;
    slot_of_row_[row] = slot++;
  };
  for (const Pivot& pivot : pivots) {
    assign_slot(pivot.row, workspace.columns[pivot.column], pivot.value);
  }
  for (Index i = 0; i < rows; ++i) {
    if (slot_of_row_[i] < 0) assign_slot(i, matrix.columns() - rows + i, 1);
  }
  store_factors(matrix, singletons, workspace);
  factor_work_ = nucleus_work + kFactorWorkPerRow * rows + kFactorWorkPerEntry * fresh_entries_;
  return rows - size_of(pivots);
}

void BasisFactors::reset(Index rows) {
  const Index slots = rows + most_updates(rows);
  rows_ = work_.slots = rows;
  for (Triangle* triangle : {&l_columns_, &l_rows_, &u_columns_, &u_rows_}) triangle->reset(slots);
  inverse_pivot_.resize(slots);
  slot_of_row_.assign(rows, -1);
  row_of_slot_.resize(rows);
  slot_of_position_.resize(rows);
  position_of_slot_.resize(slots);
  std::iota(slot_of_position_.begin(), slot_of_position_.end(), 0);
  std::iota(position_of_slot_.begin(), position_of_slot_.end(), 0);
  work_.resize(slots);
  spike_.entries.resize(slots + 1);
  eta_.entries.resize(slots + 1);
  fresh_entries_ = added_entries_ = 0;
  added_share_ = usage_.added_work = 0;
}

// A slack is a column singleton, so its row comes first in U as it stands, and L does not change.
void BasisFactors::border(const BasisFactors& earlier, const CscMatrix& matrix,
                          const Indices& basic) {
  const Index added = matrix.rows - earlier.rows_;
  reset(matrix.rows);
  work_.slots = earlier.work_.slots + added;
  l_columns_.set_to_shifted(earlier.l_columns_, added);
  l_rows_.set_to_shifted(earlier.l_rows_, added);
  u_columns_.set_to_shifted(earlier.u_columns_, added);
  u_rows_.set_to_shifted(earlier.u_rows_, added);
  std::fill_n(inverse_pivot_.begin(), added, 1.0);
  std::iota(row_of_slot_.begin(), row_of_slot_.begin() + added, earlier.rows_);
  std::copy_n(earlier.row_of_slot_.begin(), earlier.rows_, row_of_slot_.begin() + added);
  for (Index slot = 0; slot < rows_; ++slot) slot_of_row_[row_of_slot_[slot]] = slot;
  for (Index slot = 0; slot < earlier.work_.slots; ++slot) {
    inverse_pivot_[slot + added] = earlier.inverse_pivot_[slot];
    position_of_slot_[slot + added] = earlier.position_of_slot_[slot] + added;
  }
  fresh_entries_ = earlier.fresh_entries_;
  for (Index position = added; position < rows_; ++position) {
    const Index slot = earlier.slot_of_position_[position - added] + added, j = basic[position];
    slot_of_position_[position] = slot;
    for (Index k = matrix.start[j + 1];
         k-- > matrix.start[j] && matrix.index[k] >= earlier.rows_;) {
      const Index top = matrix.index[k] - earlier.rows_;
      u_columns_.push(slot, {matrix.value[k] * inverse_pivot_[slot], top});
      u_rows_.push(top, {matrix.value[k] * inverse_pivot_[slot], slot});
      ++fresh_entries_;
    }
  }
  added_entries_ = earlier.added_entries_;
  added_share_ = earlier.added_share_;
  factor_work_ = earlier.factor_work_ + kFactorWorkPerRow * added;
  usage_ = earlier.usage_;
}

void BasisFactors::store_factors(const CscMatrix& matrix, Index singletons,
                                 FactorWorkspace& workspace) {
  PackedEntry* const above = spike_.entries.data();
  PackedEntry* const below = eta_.entries.data();
  for (Index slot = 0; slot < size_of(workspace.pivots); ++slot) {
    const Index position = workspace.pivots[slot].column, j = workspace.columns[position];
    Index in_u = 0, in_l = 0;
    const auto split = [&, scale = inverse_pivot_[slot]](Index row, double value) {
      const Index other = slot_of_row_[row];
      const auto counts = static_cast<Index>(std::abs(value) > kNegligible);
      above[in_u] = below[in_l] = {value * scale, other};
      in_u += counts & static_cast<Index>(other < slot);
      in_l += counts & static_cast<Index>(other > slot);
    };
    if (slot >= singletons) {
      for (const PackedEntry& entry : workspace.nucleus.column(position)) {
        split(entry.index, entry.value);
      }
    } else if (matrix.column_size(j) > 1) {
      for (Index k = matrix.start[j]; k < matrix.start[j + 1]; ++k) {
        split(matrix.index[k], matrix.value[k]);
      }
    }
    u_columns_.set_line(slot, {above, above + in_u});
    l_columns_.set_line(slot, {below, below + in_l});
    fresh_entries_ += in_u + in_l;
  }
  u_rows_.set_to_transpose(u_columns_, rows_, workspace.counts);
  l_rows_.set_to_transpose(l_columns_, rows_, workspace.counts);
}

void BasisFactors::solve(SparseVector& x) {
  start_solve(x, x.usual_density);
  finish_solve(x);
}

void BasisFactors::solve_where(const SparseVector& wanted, const SparseVector& right_side,
                               SparseVector& x) {
  if (!is_part_cheaper(wanted)) {
    start_solve(right_side, x.usual_density);
    const std::int64_t before = usage_.solve_work;
    finish_solve(x);
    const auto work = static_cast<double>(usage_.solve_work - before + kWorkPerResult * x.count);
    usage_.whole_work += kWeightOfLatestWork * (work - usage_.whole_work);
    return;
  }
  start_solve(right_side, 0);
  clear_retired_slots();
  u_rows_.solve_transposed_backward(part_, work_);
  x.clear();
  for (const Index position : wanted.nonzeros()) {
    const Index slot = slot_of_position_[position];
    x.index[x.count++] = position;
    x.value[position] = work_.value[slot] * inverse_pivot_[slot];
  }
  const auto clear = [&](Index slot) { work_.value[slot] = 0; };
  part_.for_each(clear);
  work_.for_each(clear);
  work_.marks.clear();
}

// Finds the part if so. Failures make the tries rarer, and the estimate for the whole fades, so
// that it is measured again now and then.
bool BasisFactors::is_part_cheaper(const SparseVector& wanted) {
  const auto budget =
      static_cast<std::int64_t>(kPartBudget * usage_.whole_work) - rows_ / BitSet::kWordBits;
  if (kLeastWorkPerWanted * wanted.count > budget || usage_.pause-- > 0) return false;
  part_.reset(work_.slots);
  for (const Index position : wanted.nonzeros()) part_.insert(slot_of_position_[position]);
  const std::int64_t work = u_rows_.close_forward(part_, work_.slots, budget);
  const bool is_cheaper = work <= budget;
  count_work(is_cheaper ? 2 * work : budget);
  usage_.whole_work *= kFading;
  usage_.pause = is_cheaper ? 0 : usage_.next_pause / 2;
  usage_.next_pause =
      is_cheaper ? usage_.next_pause / 2 : std::min(2 * usage_.next_pause + 1, kLongestPause);
  return is_cheaper;
}

// The slots that updates replaced: the first one of each position, and the later ones but the last.
void BasisFactors::clear_retired_slots() {
  for (Index slot = rows_; slot < work_.slots; ++slot) {
    work_.value[position_of_slot_[slot]] = 0;
    if (inverse_pivot_[slot] == 0) work_.value[slot] = 0;
  }
}

void BasisFactors::solve_entering(SparseVector& column) {
  start_solve(column, column.usual_density);
  keep_live_entries(spike_);
  finish_solve(column);
}

double BasisFactors::prepare_entering(const SparseVector& column) {
  start_solve(column, 0);
  keep_live_entries(spike_);
  double pivot = 0;
  for (const PackedEntry& entry : eta_.nonzeros()) pivot += entry.value * work_.value[entry.index];
  for (const PackedEntry& entry : spike_.nonzeros()) work_.value[entry.index] = 0;
  work_.marks.clear();
  return pivot;
}

void BasisFactors::solve_transposed(SparseVector& x) {
  start_transposed_solve(x);
  clear_retired_slots();
  finish_transposed_solve(x);
}

void BasisFactors::solve_leaving(Index position, SparseVector& row) {
  row.clear();
  row.add(position, 1);
  start_transposed_solve(row);
  keep_live_entries(eta_);
  finish_transposed_solve(row);
}

void BasisFactors::start_solve(const SparseVector& right_side, double density) {
  work_.is_dense = std::max(density * rows_, 1.0 * right_side.count) > kDenseResult * rows_;
  const bool marks = !work_.is_dense;
  for (const Index i : right_side.nonzeros()) {
    const Index slot = slot_of_row_[i];
    work_.value[slot] = right_side[i];
    if (marks) work_.marks.insert(slot);
  }
  count_work(l_columns_.solve_forward(work_));
}

void BasisFactors::finish_solve(SparseVector& x) {
  count_work(u_columns_.solve_backward(work_));
  if (work_.is_dense) {
    collect_dense(x);
  } else {
    collect_marked(x);
  }
  work_.marks.clear();
  x.record_density();
}

// A position's first slot has its number. Retired slots give zeros, which later ones overwrite.
[[gnu::flatten]] LINPROG_VECTORIZED void BasisFactors::collect_dense(SparseVector& x) {
  double *const work = work_.value.data(), *const result = x.value.data();
  const double* const inverse_pivot = inverse_pivot_.data();
  const auto take = [&](Index slot) {
    const double value = std::exchange(work[slot], 0) * inverse_pivot[slot];
    return kept_if(std::abs(value) > kNegligible, value);
  };
  const Index rows = rows_;
  LINPROG_INDEPENDENT_ITERATIONS
  for (Index slot = 0; slot < rows; ++slot) result[slot] = take(slot);
  for (Index slot = rows; slot < work_.slots; ++slot) result[position_of_slot_[slot]] = take(slot);
  x.list_nonzeros();
}

[[gnu::flatten]] LINPROG_VECTORIZED void BasisFactors::collect_marked(SparseVector& x) {
  x.clear();
  double *const work = work_.value.data(), *const result = x.value.data();
  const double* const inverse_pivot = inverse_pivot_.data();
  const Index* const position_of_slot = position_of_slot_.data();
  Index* const listed = x.index.data();
  Index count = 0;
  work_.for_each([&, rows = rows_](Index slot) {
    const double value = std::exchange(work[slot], 0) * inverse_pivot[slot];
    // After an overflow, the zero that silences a retired slot gives NaN instead.
    if (std::abs(value) <= kNegligible || inverse_pivot[slot] == 0) return;
    const Index position = slot < rows ? slot : position_of_slot[slot];
    listed[count++] = position;
    result[position] = value;
  });
  x.count = count;
}

void BasisFactors::start_transposed_solve(SparseVector& x) {
  work_.is_dense = std::max(x.usual_density * rows_, 1.0 * x.count) > kDenseResult * rows_;
  const bool marks = !work_.is_dense;
  for (const Index position : x.nonzeros()) {
    const Index slot = slot_of_position_[position];
    work_.value[slot] = std::exchange(x.value[position], 0) * inverse_pivot_[slot];
    if (marks) work_.marks.insert(slot);
  }
  count_work(u_rows_.solve_forward(work_));
}

[[gnu::flatten]] LINPROG_VECTORIZED void BasisFactors::finish_transposed_solve(SparseVector& x) {
  count_work(l_rows_.solve_backward(work_));
  double *const work = work_.value.data(), *const result = x.value.data();
  const Index* const row_of_slot = row_of_slot_.data();
  Index* const listed = x.index.data();
  Index count = 0;
  work_.for_each([&, rows = rows_](Index slot) {
    const double value = std::exchange(work[slot], 0);
    if (slot >= rows || std::abs(value) <= kNegligible) return;
    const Index row = row_of_slot[slot];
    listed[count++] = row;
    result[row] = value;
  });
  work_.marks.clear();
  x.count = count;
  x.record_density();
}

// Retired slots stay in the lines of U, so what gathers in them is cleared here.
[[gnu::flatten]] LINPROG_VECTORIZED void BasisFactors::keep_live_entries(HalfSolved& kept) {
  double* const work = work_.value.data();
  const double* const inverse_pivot = inverse_pivot_.data();
  PackedEntry* const entries = kept.entries.data();
  Index count = 0;
  work_.for_each([&](Index slot) {
    if (inverse_pivot[slot] != 0 && std::abs(work[slot]) > kNegligible) {
      entries[count++] = {work[slot], slot};
    } else {
      work[slot] = 0;
    }
  });
  kept.count = count;
}

// With z' U = e' for the old slot, the combination z of the rows is zero in every column that
// stays. It becomes the new last row, and its only entry is the new pivot.
void BasisFactors::replace(Index position, double pivot) {
  const Index old_slot = slot_of_position_[position], slot = work_.slots++;
  const double old_pivot = 1 / std::exchange(inverse_pivot_[old_slot], 0);
  const double inverse = 1 / (pivot * old_pivot);
  inverse_pivot_[slot] = inverse;
  slot_of_position_[position] = slot;
  position_of_slot_[slot] = position;
  u_columns_.drop_line(old_slot);
  u_rows_.drop_line(old_slot);

  for (PackedEntry& entry : eta_.nonzeros()) {
    entry.value *= -old_pivot;
    l_columns_.push(entry.index, {entry.value, slot});
  }
  l_rows_.set_line(slot, eta_.nonzeros());

  Index kept = 0;
  for (const PackedEntry entry : spike_.nonzeros()) {
    if (entry.index == old_slot) continue;
    spike_.entries[kept++] = {entry.value * inverse, entry.index};
    u_rows_.push(entry.index, {entry.value * inverse, slot});
  }
  spike_.count = kept;
  u_columns_.set_line(slot, spike_.nonzeros());

  added_entries_ += eta_.count + spike_.count;
  added_share_ = static_cast<double>(added_entries_) /
                 static_cast<double>(added_entries_ + fresh_entries_ + 1);
}

void BasisFactors::count_work(std::int64_t work) {
  usage_.solve_work += work;
  usage_.added_work += added_share_ * static_cast<double>(work);
}

bool BasisFactors::is_worn(std::int64_t other_work) const {
  return updates() >= most_updates(rows_) ||
         usage_.added_work > static_cast<double>(factor_work_ + other_work);
}

}  // namespace linprog::core
