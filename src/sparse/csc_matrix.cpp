#include "sparse/csc_matrix.h"

#include <algorithm>
#include <numeric>

namespace linprog::core {
namespace {

bool has_sorted_columns(const CscMatrix& a) {
  for (Index j = 0; j < a.columns(); ++j) {
    if (!std::is_sorted(a.index.begin() + a.start[j], a.index.begin() + a.start[j + 1])) {
      return false;
    }
  }
  return true;
}

}  // namespace

CscMatrix transpose(const CscMatrix& a) {
  CscMatrix t;
  t.rows = a.columns();
  t.start.assign(a.rows + 1, 0);
  t.index.resize(a.nonzeros());
  t.value.resize(a.nonzeros());
  for (Index k = 0; k < a.nonzeros(); ++k) ++t.start[a.index[k] + 1];
  std::partial_sum(t.start.begin(), t.start.end(), t.start.begin());
  Indices next(t.start.begin(), t.start.end() - 1);
  for (Index j = 0; j < a.columns(); ++j) {
    for (Index k = a.start[j]; k < a.start[j + 1]; ++k) {
      const Index slot = next[a.index[k]]++;
      t.index[slot] = j;
      t.value[slot] = a.value[k];
    }
  }
  return t;
}

Vector multiply(const CscMatrix& a, std::span<const double> x) {
  Vector y(a.rows, 0.0);
  for (Index j = 0; j < a.columns(); ++j) {
    if (x[j] != 0) a.add_column_to(j, x[j], y.data());
  }
  return y;
}

Vector multiply_transposed(const CscMatrix& a, std::span<const double> y) {
  Vector x(a.columns());
  for (Index j = 0; j < a.columns(); ++j) x[j] = a.column_dot(j, y.data());
  return x;
}

void canonicalize(CscMatrix& a) {
  if (!has_sorted_columns(a)) a = transpose(transpose(a));
  Index kept = 0;
  Index k = 0;
  for (Index j = 0; j < a.columns(); ++j) {
    const Index end = a.start[j + 1];
    while (k < end) {
      const Index row = a.index[k];
      double sum = 0;
      for (; k < end && a.index[k] == row; ++k) sum += a.value[k];
      if (sum == 0) continue;
      a.index[kept] = row;
      a.value[kept++] = sum;
    }
    a.start[j + 1] = kept;
  }
  a.index.resize(kept);
  a.value.resize(kept);
}

}  // namespace linprog::core
