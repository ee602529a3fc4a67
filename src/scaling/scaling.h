#pragma once

#include "model/problem.h"
#include "model/solution.h"

namespace linprog::core {

// Changes of units, all by powers of two, so that no digit of the data is lost:
//   scaled a_ij = row_i a_ij column_j,   scaled c_j = objective c_j column_j,
//   scaled x_j = x_j / column_j,         scaled y_i = objective y_i / row_i.
struct Scaling {
  Vector row, column;
  double objective = 1;

  Problem apply(const Problem& problem) const;
  void unscale(Solution& solution) const;
  // Scales x and y, to hand a point to a method that goes on from it.
  void scale(Solution& solution) const;
};

// Brings the entries near 1 by geometric means, and then the largest of each column to 1.
Scaling choose_scaling(const Problem& problem, bool uses_geometric_means = true);

// Its parts, for fitting an earlier scaling to a changed problem.
double nearest_power_of_two(double value);
double objective_factor(const Vector& cost, const Vector& column_factors);

}  // namespace linprog::core
