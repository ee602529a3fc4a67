#pragma once

#include <span>

#include "sparse/types.h"

namespace linprog::core {

// Compressed sparse columns. Column j holds entries start[j] to start[j + 1] - 1. The matrix of a
// Problem has rising row indices within a column, no repeats and no zeros.
struct CscMatrix {
  Index rows = 0;
  Indices start{0};
  Indices index;
  Vector value;

  Index columns() const { return size_of(start) - 1; }
  Index nonzeros() const { return start.back(); }
  Index column_size(Index j) const { return start[j + 1] - start[j]; }

  double column_dot(Index j, const double* y) const {
    double sum = 0;
    for (Index k = start[j]; k < start[j + 1]; ++k) sum += value[k] * y[index[k]];
    return sum;
  }

  // y += factor * column j
  void add_column_to(Index j, double factor, double* y) const {
    for (Index k = start[j]; k < start[j + 1]; ++k) y[index[k]] += factor * value[k];
  }

  // A matrix is built by pushing the entries of a column and then closing it.
  void push(Index row, double entry) {
    index.push_back(row);
    value.push_back(entry);
  }
  void close_column() { start.push_back(size_of(index)); }

  bool operator==(const CscMatrix&) const = default;
};

// The result has rising indices within each column, whatever the order in `a`.
CscMatrix transpose(const CscMatrix& a);

Vector multiply(const CscMatrix& a, std::span<const double> x);
Vector multiply_transposed(const CscMatrix& a, std::span<const double> y);

// Sorts each column, adds up repeated entries and removes zeros.
void canonicalize(CscMatrix& a);

}  // namespace linprog::core
