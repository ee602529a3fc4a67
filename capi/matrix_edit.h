// Changes to a matrix whose columns are sorted and hold no zeros. They keep it so.
#pragma once

#include <vector>

#include "arguments.h"

namespace linprog::core {

// Not 0 for each row, or each column, that is to go.
using Marks = std::vector<char>;

CscMatrix without_rows(const CscMatrix& a, const Marks& marked);
void erase_columns(CscMatrix& a, const Marks& marked);  // allocates nothing
CscMatrix stacked(const CscMatrix& top, const CscMatrix& bottom);

// The position of an entry in a.index and a.value, or -1.
Index find_entry(const CscMatrix& a, Index row, Index column);
void change_entries(CscMatrix& a, const Places& places, std::span<const double> values);

// What check_problem_size counts.
std::int64_t size_for_limit(const CscMatrix& a);

}  // namespace linprog::core
