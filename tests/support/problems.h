#pragma once

#include <cstdint>
#include <vector>

#include "model/problem.h"

namespace linprog::core {

struct DenseRow {
  double lower;
  Vector entries;
  double upper;
};

// Without `lower` the variables are nonnegative; without `upper` they have no upper bound.
Problem dense_problem(const Vector& cost, const std::vector<DenseRow>& rows, Vector lower = {},
                      Vector upper = {});

// The README's problem: x = (0, 15, 3) with the objective -78.
Problem readme_problem();

// Small integer data, degenerate, with parallel and dependent rows and every kind of bound. About
// two in three have an optimum; the others are infeasible or unbounded.
Problem random_problem(std::uint32_t seed, Index max_size = 12);

// Sparse, feasible and bounded by construction.
Problem random_solvable_problem(std::uint32_t seed, Index rows, Index columns,
                                Index entries_per_column = 4);

}  // namespace linprog::core
