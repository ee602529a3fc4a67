#include "refine/exact/modular_lu.h"

#include <algorithm>
#include <functional>
#include <queue>
#include <utility>

namespace linprog::core {
namespace {

// The factors hold each number times 2^64, which makes products cheap (Montgomery, 1985).
__extension__ using Product = unsigned __int128;

constexpr Residue kRadix = (Product{1} << 64U) % kPrime;
constexpr Residue kSquaredRadix = Product{kRadix} * kRadix % kPrime;
// Of the prime modulo 2^64, by Newton's iteration.
constexpr Residue kInversePrime = [] {
  Residue inverse = 1;
  for (int bits = 1; bits < 64; bits *= 2) inverse *= 2 - kPrime * inverse;
  return inverse;
}();

// Below zero the first wraps round, so the smaller is the one in range. That needs no branch.
Residue difference(Residue a, Residue b) { return std::min(a - b, a - b + kPrime); }

// a b / 2^64
Residue multiply(Residue a, Residue b) {
  const Product product = Product{a} * b;
  const Product multiple = Product{static_cast<Residue>(product) * kInversePrime} * kPrime;
  return difference(static_cast<Residue>(product >> 64U), static_cast<Residue>(multiple >> 64U));
}

void subtract_product(Residue& sum, Residue a, Residue b) { sum = difference(sum, multiply(a, b)); }

// By Fermat's little theorem.
Residue invert(Residue value) {
  if (value == kRadix || value == kPrime - kRadix) return value;
  Residue power = kRadix;
  for (Residue exponent = kPrime - 2; exponent != 0; exponent /= 2) {
    if (exponent % 2 == 1) power = multiply(power, value);
    value = multiply(value, value);
  }
  return power;
}

}  // namespace

// Gaussian elimination by rows. It takes the shortest row or column next, whichever fills less.
class ModularLu::Elimination {
 public:
  Elimination(const IntegerProblem& problem, const Indices& basic)
      : rows_(problem.rows),
        columns_(basic.size()),
        column_length_(basic.size()),
        place_(basic.size(), -1) {
    for (Index p = 0; p < size_of(basic); ++p) {
      for (Index k = problem.start[basic[p]]; k < problem.start[basic[p] + 1]; ++k) {
        const Residue value = multiply(problem.entry[k].residue(kPrime), kSquaredRadix);
        if (value != 0) insert(problem.index[k], {p, value});
      }
      short_columns_.emplace(column_length_[p], p);
    }
    for (Index i = 0; i < problem.rows; ++i) short_rows_.emplace(size_of(rows_[i]), i);
  }

  // Returns false if nothing is left to eliminate.
  bool step(ModularLu& lu, Effort& effort) {
    const Index row = shortest(short_rows_, [&](Index i) { return size_of(rows_[i]); });
    const Index column = shortest(short_columns_, [&](Index p) { return column_length_[p]; });
    if (row < 0) return false;
    const auto [i, p] = choose_pivot(row, column);
    std::vector<Entry> pivot_row = std::exchange(rows_[i], {});
    const Residue inverse = invert(take_entry(pivot_row, p));
    for (const Index target : std::exchange(columns_[p], {})) {
      const Residue factor = multiply(take_entry(rows_[target], p), inverse);
      if (factor == 0) continue;
      lu.lower_.push_back({target, factor});
      subtract_row(target, factor, pivot_row);
      effort.spend(std::ssize(rows_[target]) + std::ssize(pivot_row));
    }
    column_length_[p] = 0;
    for (const Entry& entry : pivot_row)
      short_columns_.emplace(--column_length_[entry.index], entry.index);
    lu.upper_.insert(lu.upper_.end(), pivot_row.begin(), pivot_row.end());
    lu.pivots_.push_back({i, p, inverse, lu.lower_.size(), lu.upper_.size()});
    return true;
  }

 private:
  // Lengths and lines, the shortest on top. An item whose length is out of date is skipped.
  using Item = std::pair<Index, Index>;
  using Queue = std::priority_queue<Item, std::vector<Item>, std::greater<>>;

  static Index shortest(Queue& queue, const auto& length_of) {
    while (!queue.empty() &&
           (queue.top().first == 0 || queue.top().first != length_of(queue.top().second)))
      queue.pop();
    return queue.empty() ? -1 : queue.top().second;
  }

  static auto find_entry(std::vector<Entry>& row, Index p) {
    return std::find_if(row.begin(), row.end(),
                        [p](const Entry& entry) { return entry.index == p; });
  }

  static Residue take_entry(std::vector<Entry>& row, Index p) {
    const auto found = find_entry(row, p);
    if (found == row.end()) return 0;
    const Residue value = std::exchange(*found, row.back()).value;
    row.pop_back();
    return value;
  }

  // Markowitz's rule, over the entries of one row and one column.
  Item choose_pivot(Index row, Index column) {
    const auto fill = [&](Index i, Index p) {
      return (std::ssize(rows_[i]) - 1) * (column_length_[p] - 1);
    };
    Item best{row, rows_[row].front().index};
    for (const Entry& entry : rows_[row]) {
      if (fill(row, entry.index) < fill(row, best.second)) best.second = entry.index;
    }
    for (const Index i : columns_[column]) {
      if (fill(i, column) < fill(best.first, best.second) &&
          find_entry(rows_[i], column) != rows_[i].end())
        best = {i, column};
    }
    return best;
  }

  void insert(Index i, Entry entry) {
    rows_[i].push_back(entry);
    columns_[entry.index].push_back(i);
    ++column_length_[entry.index];
  }

  void subtract_row(Index i, Residue factor, const std::vector<Entry>& pivot_row) {
    std::vector<Entry>& row = rows_[i];
    if (!pivot_row.empty()) {
      for (Index k = 0; k < size_of(row); ++k) place_[row[k].index] = k;
      for (const Entry& entry : pivot_row) {
        if (const Index k = place_[entry.index]; k >= 0) {
          subtract_product(row[k].value, factor, entry.value);
        } else {
          insert(i, {entry.index, kPrime - multiply(factor, entry.value)});
        }
      }
      std::erase_if(row, [&](const Entry& entry) {
        place_[entry.index] = -1;
        if (entry.value == 0) --column_length_[entry.index];
        return entry.value == 0;
      });
    }
    short_rows_.emplace(size_of(row), i);
  }

  std::vector<std::vector<Entry>> rows_;
  std::vector<Indices> columns_;  // may list rows whose entry is gone
  Indices column_length_, place_;
  Queue short_rows_, short_columns_;
};

ModularLu::ModularLu(const IntegerProblem& problem, Indices& basic, Effort& effort) {
  for (;;) {
    pivots_.assign(1, {});
    lower_.clear();
    upper_.clear();
    for (Elimination elimination(problem, basic); elimination.step(*this, effort);) effort.spend(1);
    if (size_of(basic) == problem.rows && size_of(pivots_) == problem.rows + 1) return;
    Indices independent;
    std::vector<bool> has_pivot(problem.rows);
    for (auto pivot = pivots_.begin() + 1; pivot != pivots_.end(); ++pivot) {
      independent.push_back(basic[pivot->position]);
      has_pivot[pivot->row] = true;
    }
    for (Index i = 0; i < problem.rows; ++i) {
      if (!has_pivot[i]) independent.push_back(problem.columns + i);
    }
    basic = std::move(independent);
  }
}

void ModularLu::solve(Residues& right_side, Residues& x) const {
  for (std::size_t s = 1; s < pivots_.size(); ++s) {
    const Residue value = right_side[pivots_[s].row];
    for (auto k = pivots_[s - 1].lower_end; value != 0 && k < pivots_[s].lower_end; ++k) {
      subtract_product(right_side[lower_[k].index], lower_[k].value, value);
    }
  }
  for (std::size_t s = pivots_.size() - 1; s > 0; --s) {
    Residue sum = right_side[pivots_[s].row];
    for (auto k = pivots_[s - 1].upper_end; k < pivots_[s].upper_end; ++k) {
      subtract_product(sum, upper_[k].value, x[upper_[k].index]);
    }
    x[pivots_[s].position] = multiply(sum, pivots_[s].inverse);
  }
}

void ModularLu::solve_transposed(Residues& right_side, Residues& y) const {
  for (std::size_t s = 1; s < pivots_.size(); ++s) {
    const Residue value = y[pivots_[s].row] =
        multiply(right_side[pivots_[s].position], pivots_[s].inverse);
    for (auto k = pivots_[s - 1].upper_end; value != 0 && k < pivots_[s].upper_end; ++k) {
      subtract_product(right_side[upper_[k].index], upper_[k].value, value);
    }
  }
  for (std::size_t s = pivots_.size() - 1; s > 0; --s) {
    Residue sum = y[pivots_[s].row];
    for (auto k = pivots_[s - 1].lower_end; k < pivots_[s].lower_end; ++k) {
      subtract_product(sum, lower_[k].value, y[lower_[k].index]);
    }
    y[pivots_[s].row] = sum;
  }
}

}  // namespace linprog::core
