// Checks a caller's arrays and copies them into the core's types. Each failure is an Error that
// names the array and the position.
#pragma once

#include <cstdint>
#include <span>

#include "boundary.h"
#include "model/basis.h"
#include "model/matrix_edit.h"
#include "model/problem.h"

namespace linprog::core {

Index checked_count(std::int64_t count, const char* name);

template <class T>
std::span<T> checked_array(T* items, std::int64_t count, const char* name) {
  if (items == nullptr && count > 0) refuse("{} is NULL; expected {} values", name, count);
  return {items, static_cast<std::size_t>(count)};
}

// Those of `count` lists in one array, and its end.
Indices copy_starts(const std::int64_t* starts, Index count, const char* name, const char* owner);

std::span<const double> finite_values(const double* values, Index count, const char* name);

// Refuses NaN. NULL gives an empty span.
std::span<const double> optional_bounds(const double* values, Index count, const char* name);

// With true infinities. NULL gives `absent` everywhere.
Vector copy_bounds(const double* values, Index count, const char* name, double absent);

std::vector<BasisStatus> copy_statuses(const std::int8_t* codes, Index count, const char* name);

// The positions must be below `size`.
Selection checked_selection(std::int64_t count, const std::int64_t* indices, const char* name,
                            Index size, const char* things);

inline Selection select_variables(const Problem& problem, std::int64_t count,
                                  const std::int64_t* indices) {
  return checked_selection(count, indices, "indices", problem.columns(), "variables");
}

inline Selection select_rows(const Problem& problem, std::int64_t count,
                             const std::int64_t* indices) {
  return checked_selection(count, indices, "indices", problem.rows(), "rows");
}

Places checked_places(std::int64_t count, const std::int64_t* row_indices,
                      const std::int64_t* column_indices, Index row_count, Index column_count);

// The matrix that is being handed over, with the name that messages give it.
struct MatrixShape {
  const char* name;
  Index rows, columns;
};

// Each gives sorted columns without repeats or zeros.
CscMatrix matrix_from_csc(MatrixShape shape, const std::int64_t* column_starts,
                          const std::int64_t* row_indices, const double* values);
CscMatrix transpose_from_csr(MatrixShape shape, const std::int64_t* row_starts,
                             const std::int64_t* column_indices, const double* values);
CscMatrix matrix_from_triplets(MatrixShape shape, std::int64_t count,
                               const std::int64_t* row_indices, const std::int64_t* column_indices,
                               const double* values);
CscMatrix matrix_from_dense(MatrixShape shape, std::int32_t layout, const double* values);

}  // namespace linprog::core
