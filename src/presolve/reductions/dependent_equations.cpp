// An equation that is a combination of others is redundant. Gaussian elimination on a copy of the
// equations finds those that it can within a limit on its work. One whose side disagrees stays, for
// the algorithm to prove the conflict.
#include "presolve/reductions/reductions.h"

namespace linprog::core {
namespace {

// The updates that the elimination may make, for each entry of the copy.
constexpr std::int64_t kUpdatesPerEntry = 2;

// Dependent equations cancel, so an elimination that fills in this much has little hope.
constexpr std::int64_t kMostFill = 200'000;

// Longer columns are not eliminated.
constexpr Index kLongestPivotColumn = 8;

// The pivot's least share of the largest entry of its column.
constexpr double kEliminationThreshold = 0.1;

// The equations that may be dependent: one that has a variable to itself is not, and can be set
// aside, which may leave another variable in one equation only.
std::vector<bool> find_entangled_equations(const Workspace& work) {
  std::vector<bool> entangled(work.rows());
  Indices count(work.columns());
  Indices row_sum(work.columns());  // an exclusive or, which names the row when one is left
  for (Index i = 0; i < work.rows(); ++i) {
    if (work.row(i).empty() || !work.sides(i).is_point()) continue;
    entangled[i] = true;
    for (const LineEntry& entry : work.row(i)) {
      ++count[entry.index];
      row_sum[entry.index] ^= i;
    }
  }
  Indices lonely;
  for (Index j = 0; j < work.columns(); ++j) {
    if (count[j] == 1) lonely.push_back(j);
    while (!lonely.empty()) {
      const Index column = lonely.back();
      lonely.pop_back();
      if (count[column] != 1) continue;
      const Index i = row_sum[column];
      entangled[i] = false;
      for (const LineEntry& entry : work.row(i)) {
        row_sum[entry.index] ^= i;
        if (--count[entry.index] == 1 && entry.index < j) lonely.push_back(entry.index);
      }
    }
  }
  return entangled;
}

CscMatrix copy_rows(const Workspace& work, const std::vector<bool>& chosen) {
  CscMatrix copy;
  copy.rows = work.rows();
  for (Index j = 0; j < work.columns(); ++j) {
    for (const LineEntry& entry : work.column(j)) {
      if (chosen[entry.index]) copy.push(entry.index, entry.value);
    }
    if (size_of(copy.index) > copy.nonzeros()) copy.close_column();
  }
  return copy;
}

class Elimination {
 public:
  Elimination(Workspace& work, const CscMatrix& equations)
      : work_(work),
        matrix_(equations),
        columns_(equations.columns()),
        sides_(work.rows()),
        updates_left_(kUpdatesPerEntry * equations.nonzeros()),
        most_entries_(equations.nonzeros() + kMostFill) {
    for (Index i = 0; i < work.rows(); ++i) {
      const double side = work.sides(i).lower;
      sides_[i] = {side, std::abs(side) + work.side_size(i)};
    }
  }

  // Short columns go first, as they cause the least fill.
  void run() {
    for (Index longest = 2; longest <= kLongestPivotColumn; longest *= 2) {
      for (Index j = 0; j < columns_ && updates_left_ > 0; ++j) {
        if (matrix_.nonzeros() > most_entries_) return;
        const Index length = matrix_.column_size(j);
        if (length > 0 && length <= longest) eliminate(j);
      }
    }
  }

 private:
  struct Side {
    double value, size;
  };

  LineEntry choose_pivot(Line column) const {
    LineEntry pivot = *std::max_element(column.begin(), column.end(), [](auto& a, auto& b) {
      return std::abs(a.value) < std::abs(b.value);
    });
    const double least = kEliminationThreshold * std::abs(pivot.value);
    for (const LineEntry& entry : column) {
      if (std::abs(entry.value) >= least &&
          matrix_.row_size(entry.index) < matrix_.row_size(pivot.index)) {
        pivot = entry;
      }
    }
    return pivot;
  }

  void eliminate(Index j) {
    work_.poll();
    const LineEntry pivot = choose_pivot(matrix_.column(j));
    column_.assign(matrix_.column(j).begin(), matrix_.column(j).end());
    matrix_.clear_column(j);
    row_.assign(matrix_.row(pivot.index).begin(), matrix_.row(pivot.index).end());
    matrix_.clear_row(pivot.index);
    for (const LineEntry& target : column_) {
      if (target.index == pivot.index) continue;
      const double factor = -target.value / pivot.value;
      for (const LineEntry& entry : row_)
        matrix_.add(target.index, entry.index, factor * entry.value);
      updates_left_ -= size_of(row_);
      Side& side = sides_[target.index];
      side.value += factor * sides_[pivot.index].value;
      side.size += std::abs(factor) * sides_[pivot.index].size;
      if (matrix_.row_size(target.index) == 0 &&
          std::abs(side.value) <= kCancellation * side.size) {
        work_.remove_row(target.index);
      }
    }
  }

  Workspace& work_;
  DynamicMatrix matrix_;
  Index columns_;
  std::vector<Side> sides_;
  std::int64_t updates_left_, most_entries_;
  std::vector<LineEntry> row_, column_;
};

}  // namespace

void remove_dependent_equations(Workspace& work) {
  const std::vector<bool> entangled = find_entangled_equations(work);
  if (std::find(entangled.begin(), entangled.end(), true) == entangled.end()) return;
  Elimination(work, copy_rows(work, entangled)).run();
}

}  // namespace linprog::core
