// Changes to a matrix whose columns are sorted and hold no zeros. They keep it so.
#pragma once

#include <algorithm>
#include <vector>

#include <span>
#include "model/selection.h"
#include "sparse/csc_matrix.h"

namespace linprog::core {

// Grows by half at least, so that many small additions cost linear time in all.
template <class T>
void make_room(std::vector<T>& items, std::size_t added) {
  const std::size_t needed = items.size() + added;
  if (needed > items.capacity()) items.reserve(std::max(needed, items.size() + items.size() / 2));
}

// Not 0 for each row, or each column, that is to go.
using Marks = std::vector<char>;

CscMatrix without_rows(const CscMatrix& a, const Marks& marked);
void erase_columns(CscMatrix& a, const Marks& marked);  // allocates nothing

// Each works in place, and if it throws, `a` is as it was.
void append_below(CscMatrix& a, const CscMatrix& bottom);
void append_beside(CscMatrix& a, const CscMatrix& added);
// The part of append_below that moves entries: those of `bottom` go to the ends of their columns.
void extend_columns(CscMatrix& a, const CscMatrix& bottom, Index first_row);

// The position of an entry in a.index and a.value, or -1.
Index find_entry(const CscMatrix& a, Index row, Index column);

// `size` counts variables, rows and matrix entries together.
void check_problem_size(std::int64_t size);

// What check_problem_size counts.
std::int64_t size_for_limit(const CscMatrix& a);

}  // namespace linprog::core
