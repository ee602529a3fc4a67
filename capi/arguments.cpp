#include "arguments.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace linprog::core {
namespace {

const char* in_words(double not_finite) { return std::isnan(not_finite) ? "NaN" : "infinite"; }

[[noreturn]] void refuse_entry(const MatrixShape& shape, std::int64_t position, Index row,
                               Index column, double value) {
  refuse("values[{}] of {} (row {}, column {}) is {}; expected a finite number", position,
         shape.name, row, column, in_words(value));
}

// A matrix as lines of entries. The lines are its columns, or else its rows.
struct Lines {
  MatrixShape shape;
  bool are_rows;

  Index count() const { return are_rows ? shape.rows : shape.columns; }
  Index length() const { return are_rows ? shape.columns : shape.rows; }
  const char* starts_name() const { return are_rows ? "row_starts" : "column_starts"; }
  const char* indices_name() const { return are_rows ? "column_indices" : "row_indices"; }

  void check_entry(std::int64_t position, Index line, Index index, double value) const {
    if (std::isfinite(value)) return;
    refuse_entry(shape, position, are_rows ? line : index, are_rows ? index : line, value);
  }
  CscMatrix by_columns(CscMatrix lines) const {
    return are_rows ? transpose(lines) : std::move(lines);
  }
};

// For a few long lines, where the transposes of `canonicalize` would cost their length.
void sort_each_line(CscMatrix& a) {
  std::vector<std::pair<Index, double>> line;
  for (Index j = 0; j < a.columns(); ++j) {
    line.clear();
    for (Index k = a.start[j]; k < a.start[j + 1]; ++k) line.emplace_back(a.index[k], a.value[k]);
    std::stable_sort(line.begin(), line.end(), [](auto p, auto q) { return p.first < q.first; });
    Index k = a.start[j];
    for (const auto& [index, value] : line) {
      a.index[k] = index;
      a.value[k++] = value;
    }
  }
}

void add_up_repeats(CscMatrix& a, const Lines& lines) {
  if (a.nonzeros() < a.rows) sort_each_line(a);
  canonicalize(a);
  for (Index j = 0; j < a.columns(); ++j) {
    for (Index k = a.start[j]; k < a.start[j + 1]; ++k) {
      if (std::isfinite(a.value[k])) continue;
      refuse("the repeated entries of {} in row {}, column {} add up to infinity", lines.shape.name,
             lines.are_rows ? j : a.index[k], lines.are_rows ? a.index[k] : j);
    }
  }
}

Indices starts_of(const Lines& lines, const std::int64_t* starts) {
  const Index count = lines.count();
  if (starts != nullptr) return copy_starts(starts, count, lines.starts_name(), lines.shape.name);
  if (count > 0 && lines.length() > 0) {
    refuse("{} of {} is NULL; expected {} values", lines.starts_name(), lines.shape.name,
           count + 1);
  }
  return Indices(count + 1, 0);
}

CscMatrix copy_lines(const Lines& lines, const std::int64_t* starts, const std::int64_t* indices,
                     const double* values) {
  CscMatrix a{lines.length(), starts_of(lines, starts), {}, {}};
  const auto given_indices = checked_array(indices, a.nonzeros(), lines.indices_name());
  const auto given_values = checked_array(values, a.nonzeros(), "values");
  a.index.assign(given_indices.begin(), given_indices.end());
  a.value.assign(given_values.begin(), given_values.end());
  bool is_canonical = true;
  for (Index j = 0; j < a.columns(); ++j) {
    std::int64_t previous = -1;
    for (Index k = a.start[j]; k < a.start[j + 1]; ++k) {
      const std::int64_t index = given_indices[k];
      if (index < 0 || index >= a.rows) {
        refuse("{}[{}] of {} is {}; expected at least 0 and less than {}", lines.indices_name(), k,
               lines.shape.name, index, a.rows);
      }
      lines.check_entry(k, j, a.index[k], a.value[k]);
      is_canonical &= index > previous && a.value[k] != 0;
      previous = index;
    }
  }
  if (!is_canonical) add_up_repeats(a, lines);
  return a;
}

}  // namespace

Index checked_count(std::int64_t count, const char* name) {
  if (count < 0) refuse("{} is {}; expected 0 or more", name, count);
  check_problem_size(count);
  return static_cast<Index>(count);
}

Indices copy_starts(const std::int64_t* starts, Index count, const char* name, const char* owner) {
  if (starts[0] != 0) refuse("{}[0] of {} is {}; expected 0", name, owner, starts[0]);
  for (Index j = 1; j <= count; ++j) {
    if (starts[j] >= starts[j - 1]) continue;
    refuse("{}[{}] of {} is {}; expected at least the {} before it", name, j, owner, starts[j],
           starts[j - 1]);
  }
  check_problem_size(starts[count]);
  return {starts, starts + count + 1};
}

std::span<const double> finite_values(const double* values, Index count, const char* name) {
  const auto given = checked_array(values, count, name);
  for (Index k = 0; k < count; ++k) {
    if (std::isfinite(given[k])) continue;
    refuse("{}[{}] is {}; expected a finite number", name, k, in_words(given[k]));
  }
  return given;
}

std::span<const double> optional_bounds(const double* values, Index count, const char* name) {
  if (values == nullptr) return {};
  for (Index k = 0; k < count; ++k) {
    if (std::isnan(values[k])) refuse("{}[{}] is NaN; expected a number or an infinity", name, k);
  }
  return {values, static_cast<std::size_t>(count)};
}

Vector copy_bounds(const double* values, Index count, const char* name, double absent) {
  const auto given = optional_bounds(values, count, name);
  Vector bounds(count, absent);
  std::transform(given.begin(), given.end(), bounds.begin(), widen_bound);
  return bounds;
}

std::vector<BasisStatus> copy_statuses(const std::int8_t* codes, Index count, const char* name) {
  const auto given = checked_array(codes, count, name);
  std::vector<BasisStatus> statuses(count);
  for (Index k = 0; k < count; ++k) {
    if (given[k] < LINPROG_BASIC || given[k] > LINPROG_AT_ZERO) {
      refuse("{}[{}] is {}; expected a basis status from 0 to 3", name, k, int{given[k]});
    }
    statuses[k] = static_cast<BasisStatus>(given[k]);
  }
  return statuses;
}

Selection checked_selection(std::int64_t count, const std::int64_t* indices, const char* name,
                            Index size, const char* things) {
  const Selection selection(checked_count(count, "count"), indices);
  if (indices == nullptr && count > size) {
    refuse("count is {}, but there are only {} {}", count, size, things);
  }
  for (Index k = 0; indices != nullptr && k < count; ++k) {
    if (indices[k] >= 0 && indices[k] < size) continue;
    refuse("{}[{}] is {}; expected at least 0 and less than {}, the number of {}", name, k,
           indices[k], size, things);
  }
  return selection;
}

Places checked_places(std::int64_t count, const std::int64_t* row_indices,
                      const std::int64_t* column_indices, Index row_count, Index column_count) {
  return {checked_selection(count, checked_array(row_indices, count, "row_indices").data(),
                            "row_indices", row_count, "rows"),
          checked_selection(count, checked_array(column_indices, count, "column_indices").data(),
                            "column_indices", column_count, "variables")};
}

CscMatrix matrix_from_csc(MatrixShape shape, const std::int64_t* column_starts,
                          const std::int64_t* row_indices, const double* values) {
  return copy_lines({shape, false}, column_starts, row_indices, values);
}

CscMatrix transpose_from_csr(MatrixShape shape, const std::int64_t* row_starts,
                             const std::int64_t* column_indices, const double* values) {
  return copy_lines({shape, true}, row_starts, column_indices, values);
}

CscMatrix matrix_from_triplets(MatrixShape shape, std::int64_t count,
                               const std::int64_t* row_indices, const std::int64_t* column_indices,
                               const double* values) {
  const Places places =
      checked_places(count, row_indices, column_indices, shape.rows, shape.columns);
  const auto given = checked_array(values, count, "values");
  CscMatrix a{shape.rows, Indices(shape.columns + 1, 0), Indices(count), Vector(count)};
  for (Index k = 0; k < count; ++k) ++a.start[places.columns[k] + 1];
  std::partial_sum(a.start.begin(), a.start.end(), a.start.begin());
  Indices next = a.start;
  for (Index k = 0; k < count; ++k) {
    if (!std::isfinite(given[k])) {
      refuse_entry(shape, k, places.rows[k], places.columns[k], given[k]);
    }
    const Index slot = next[places.columns[k]]++;
    a.index[slot] = places.rows[k];
    a.value[slot] = given[k];
  }
  add_up_repeats(a, {shape, false});
  return a;
}

CscMatrix matrix_from_dense(MatrixShape shape, std::int32_t layout, const double* values) {
  if (layout != LINPROG_ROW_MAJOR && layout != LINPROG_COLUMN_MAJOR) {
    refuse("layout is {}; expected LINPROG_ROW_MAJOR or LINPROG_COLUMN_MAJOR", layout);
  }
  const Lines lines{shape, layout == LINPROG_ROW_MAJOR};
  const auto given = checked_array(values, std::int64_t{shape.rows} * shape.columns, shape.name);
  const std::int64_t nonzeros = std::ssize(given) - std::count(given.begin(), given.end(), 0.0);
  check_problem_size(nonzeros);
  CscMatrix a{lines.length(), Indices(lines.count() + 1, 0), Indices(nonzeros), Vector(nonzeros)};
  std::int64_t position = 0;
  Index kept = 0;
  for (Index j = 0; j < a.columns(); ++j) {
    for (Index i = 0; i < a.rows; ++i, ++position) {
      if (given[position] == 0) continue;
      lines.check_entry(position, j, i, given[position]);
      a.index[kept] = i;
      a.value[kept++] = given[position];
    }
    a.start[j + 1] = kept;
  }
  return lines.by_columns(std::move(a));
}

}  // namespace linprog::core
