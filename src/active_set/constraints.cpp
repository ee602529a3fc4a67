#include "active_set/constraints.h"

#include <span>

#include "sparse/vector_ops.h"

namespace linprog::core {
namespace {

void add_sides(Constraints& constraints, std::span<const Index> indices,
               std::span<const double> values, double lower, double upper, Index index,
               bool is_row) {
  const double length = values.empty() ? 1 : norm_2(values);
  for (const double sign : {1.0, -1.0}) {
    const double side = sign > 0 ? lower : upper;
    if (std::isinf(side)) continue;
    const double factor = sign / length;
    for (size_t k = 0; k < values.size(); ++k) {
      constraints.normals.push(indices[k], factor * values[k]);
    }
    constraints.normals.close_column();
    constraints.sides.push_back(factor * side);
    constraints.origins.push_back({index, is_row, lower == upper, factor});
  }
}

}  // namespace

Vector Constraints::slacks(const Vector& x) const {
  Vector values = multiply_transposed(normals, x);
  add_multiple(values, -1, sides);
  return values;
}

Constraints gather_constraints(const Problem& problem) {
  Constraints constraints;
  constraints.normals.rows = problem.columns();
  const CscMatrix rows = transpose(problem.matrix);
  for (Index i = 0; i < problem.rows(); ++i) {
    add_sides(constraints, std::span(rows.index).subspan(rows.start[i], rows.column_size(i)),
              std::span(rows.value).subspan(rows.start[i], rows.column_size(i)),
              problem.row_lower[i], problem.row_upper[i], i, true);
  }
  const double one = 1;
  for (Index j = 0; j < problem.columns(); ++j) {
    add_sides(constraints, {&j, 1}, {&one, 1}, problem.lower[j], problem.upper[j], j, false);
  }
  return constraints;
}

Constraints relieve_violations(const Constraints& constraints, const Vector& slacks) {
  const CscMatrix& normals = constraints.normals;
  const Index relief = constraints.variables();
  Constraints relieved;
  relieved.sides = constraints.sides;
  relieved.origins = constraints.origins;
  relieved.normals.rows = relief + 1;
  for (Index c = 0; c < constraints.count(); ++c) {
    for (Index k = normals.start[c]; k < normals.start[c + 1]; ++k) {
      relieved.normals.push(normals.index[k], normals.value[k]);
    }
    if (slacks[c] < 0) {
      relieved.normals.push(relief, 1);
      relieved.origins[c].is_equality = false;
    }
    relieved.normals.close_column();
  }
  relieved.normals.push(relief, 1);
  relieved.normals.close_column();
  relieved.sides.push_back(0);
  relieved.origins.push_back({.index = relief, .is_row = false, .is_equality = false, .factor = 1});
  return relieved;
}

}  // namespace linprog::core
